namespace Blockfree.Formats;

/// <summary>Our own four formats, one for each kind of model.</summary>
internal static class TextFormat
{
    public static IReadOnlyList<string> Extensions { get; } = [".pda", ".cfg", ".lrm", ".parser"];

    public static string ExtensionFor(Model model) => ExtensionFor(model.GetType());

    public static string ExtensionFor(Type kind) =>
        kind == typeof(Automaton) ? ".pda" : kind == typeof(Grammar) ? ".cfg" : kind == typeof(LrMachine) ? ".lrm" : ".parser";

    /// <summary>Refuses a path whose extension promises another kind of model.</summary>
    public static void RequireFit(Type kind, string path)
    {
        string extension = FileFormat.ExtensionOf(path);
        if (Extensions.Contains(extension) && extension != ExtensionFor(kind))
        {
            throw new ModelFormatException($"{Wording.Article(kind)} is saved as {ExtensionFor(kind)}, not as {extension}", path);
        }
    }

    public static Document Read(Source source)
    {
        RefuseOtherOutput(source);
        var outline = new Outline(source);
        return Document.Of(
            source,
            outline.HasAny(Header.Items) ? new LrMachineReader(outline).ReadMachine()
            : outline.IsParser ? new ParserReader(outline).Read()
            : outline.IsGrammar ? new GrammarReader(outline).Read()
            : new AutomatonReader(outline).Read());
    }

    public static void Write(Model model, TextWriter writer)
    {
        switch (model)
        {
            case Automaton automaton:
                AutomatonWriter.Write(automaton, writer);
                break;
            case Grammar grammar:
                GrammarWriter.Write(grammar, writer);
                break;
            case LrMachine machine:
                LrMachineWriter.Write(machine, writer);
                break;
            default:
                ParserWriter.Write((Parser)model, writer);
                break;
        }
    }

    /// <summary>What we write but do not read as a model. A complaint about its second line would only confuse.</summary>
    private static void RefuseOtherOutput(Source source)
    {
        ReadOnlySpan<char> text = source.Text.AsSpan().TrimStart();
        if (text.StartsWith("<svg ") || text.StartsWith("digraph {") || text.StartsWith("% A TikZ picture"))
        {
            throw source.Error("this is a drawing, which cannot be read back; give the model that it was drawn from");
        }

        if (text is ['{', .. var fields] && fields.TrimStart().StartsWith("\"schema\":"))
        {
            throw source.Error("this is JSON, such as a certificate or the answer of --json, and not a model");
        }
    }
}
