namespace Blockfree.Drawing;

/// <summary>Pictures of models. The same model always gives the same text, and names in it never become markup.</summary>
public static class Draw
{
    /// <summary>
    /// A stand-alone SVG image. Automata and LR machines are laid out as diagrams. Grammars, parsers and models that are
    /// too large to draw get a table, whose heading says why.
    /// </summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static string ToSvg(this Model model, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return AsSvg(model, new Layouts(), budget ?? Budget.Default);
    }

    /// <summary>
    /// The picture or table of <see cref="ToSvg"/> in TikZ. The text compiles with LaTeX as it is, and a document that loads
    /// <c>tikz</c> can <c>\input</c> it. A character that TeX's standard fonts lack is shown by its code, such as ⟨U+6A5F⟩.
    /// </summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static string ToTikz(this Model model, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return AsTikz(model, new Layouts(), budget ?? Budget.Default);
    }

    /// <summary>
    /// A graph for Graphviz. Automata and LR machines are written in full, whatever their size. A grammar or parser is one
    /// node that lists its productions or rules.
    /// </summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static string ToDot(this Model model, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        budget ??= Budget.Default;
        return Diagram.Of(model, budget) is { } diagram ? Dot.Write(diagram, budget) : Dot.Write(Listing.Of(model, budget));
    }

    internal static string AsSvg(Model model, Layouts layouts, Budget budget) => (layouts.Of(model, budget) is { } picture
        ? SvgDiagram.Write(picture, Marks.None, standAlone: true)
        : SvgListing.Write(Listing.Of(model, budget))).ToString();

    internal static string AsTikz(Model model, Layouts layouts, Budget budget) =>
        layouts.ForTex(model, budget) is { } picture ? TikzDiagram.Write(picture) : TikzListing.Write(Listing.Of(model, budget));
}
