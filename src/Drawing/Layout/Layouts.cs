namespace Blockfree.Drawing;

/// <summary>The pictures of one run. Each model is laid out once, however many files and figures show it.</summary>
internal sealed class Layouts
{
    private readonly Dictionary<Model, Picture?> known = [];

    /// <summary>Null for a grammar, a parser, and a model that is too large to draw.</summary>
    public Picture? Of(Model model, Budget budget) => known.TryGetValue(model, out Picture? picture)
        ? picture
        : known[model] = Picture.DiagramOf(model, budget) is { } diagram ? Picture.Of(diagram, budget) : null;

    /// <summary>The same picture, unless a name takes more room in TeX, where the fonts lack some of its letters.</summary>
    public Picture? ForTex(Model model, Budget budget) =>
        Picture.DiagramOf(model, budget) is { } diagram && diagram.Texts.Any(text => TexText.Spell(text) != text)
            ? Picture.Of(diagram.Respelled(TexText.Spell), budget)
            : Of(model, budget);
}
