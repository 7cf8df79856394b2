namespace Blockfree.Formats;

/// <summary>One format: how its files are told from others, read and written.</summary>
/// <param name="Format">Its public name.</param>
/// <param name="Extension">The extension that selects it for output.</param>
/// <param name="Recognises">A cheap look at the content. It runs on every file, so it must not load System.Xml.</param>
/// <param name="Read">Throws <see cref="ModelFormatException"/> on bad input, and nothing else.</param>
/// <param name="Write">Throws <see cref="ModelFormatException"/> for a model that the format cannot express.</param>
internal sealed record FileFormat(
    ModelFormat Format, string Extension,
    Func<Source, bool> Recognises, Func<Source, ReadOptions, Document> Read, Action<Model, TextWriter> Write)
{
    /// <summary>
    /// The first format that recognises a file reads it. Those with a root tag are surest; our own takes whatever is left.
    /// </summary>
    private static readonly FileFormat[] All =
    [
        new(ModelFormat.Faudes, ".gen", FaudesFormat.Recognises, (source, _) => FaudesFormat.Read(source),
            FaudesWriter.Write),
        new(ModelFormat.Jflap, ".jff", JflapFormat.Recognises, JflapFormat.Read, JflapWriter.Write),
        new(ModelFormat.Cosy, ".xml", CosyFormat.Recognises, (source, _) => CosyFormat.Read(source), CosyWriter.Write),
        new(ModelFormat.Isabelle, ".thy", IsabelleReader.Recognises, (source, _) => IsabelleReader.Read(source), IsabelleWriter.Write),
        new(ModelFormat.Text, ".pda", _ => true, (source, _) => TextFormat.Read(source), TextFormat.Write),
    ];

    public static FileFormat Of(Source source) => All.First(format => format.Recognises(source));

    public static FileFormat Of(ModelFormat format) =>
        Array.Find(All, known => known.Format == format) ?? throw new ArgumentOutOfRangeException(nameof(format));

    /// <summary>The format of this name, or of this extension without its dot.</summary>
    public static ModelFormat Named(string name) =>
        Enum.TryParse(name, ignoreCase: true, out ModelFormat named) ? named : ForPath("." + name);

    /// <summary>The format that a path's extension stands for. A path without one, such as a device's, gets text.</summary>
    public static ModelFormat ForPath(string path)
    {
        string extension = ExtensionOf(path);
        IEnumerable<string> known = TextFormat.Extensions.Union(All.Select(format => format.Extension));
        return extension is "" or ".txt" || TextFormat.Extensions.Contains(extension)
            ? ModelFormat.Text
            : Array.Find(All, format => format.Extension == extension)?.Format ?? throw new ModelFormatException(
                $"no format has the extension {extension}; use one of {string.Join(' ', known)}", path);
    }

    /// <summary>Whether the format has a place for this kind of model, so that a caller can ask before it makes one.</summary>
    public bool Holds(Type kind) =>
        Format == ModelFormat.Text || kind == typeof(Automaton)
            || (Format is ModelFormat.Cosy or ModelFormat.Isabelle && kind != typeof(LrMachine));

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
