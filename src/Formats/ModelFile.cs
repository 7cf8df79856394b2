using System.Globalization;

namespace Blockfree.Formats;

/// <summary>Reads and writes models. Input is recognised by its content, output by its extension.</summary>
/// <example><code>ModelFile.Save(ModelFile.Load("scenario.xml#spec"), "spec.pda");</code></example>
public static class ModelFile
{
    /// <summary>Reads the model in a file. <c>FILE#ID</c> picks one from a file with several.</summary>
    /// <exception cref="ModelFormatException">The file cannot be read, or holds no such model.</exception>
    public static Model Load(string path, ReadOptions? options = null, Budget? budget = null) => Load<Model>(path, options, budget);

    /// <summary>Reads a model of one kind, such as an <see cref="Automaton"/>. <c>FILE#ID</c> picks one from a file with several.</summary>
    /// <exception cref="ModelFormatException">The file cannot be read, or holds no such model.</exception>
    public static T Load<T>(string path, ReadOptions? options = null, Budget? budget = null)
        where T : Model
    {
        (string file, string? id) = SplitId(path);
        return Open(Source.FromFile(file, budget), options).Pick<T>(id);
    }

    /// <summary>Reads the one model in a text of any format.</summary>
    /// <exception cref="ModelFormatException">The text is no model, or holds several.</exception>
    public static Model Parse(string text, ReadOptions? options = null, Budget? budget = null) =>
        Open(Source.FromText(text, name: null, budget), options).Pick();

    /// <summary>Writes a model, whole or not at all, in the given format or else the one that the extension stands for.</summary>
    /// <exception cref="ModelFormatException">The extension is unknown, or the format cannot express the model.</exception>
    /// <exception cref="IOException">The path cannot be written.</exception>
    public static void Save(Model model, string path, ModelFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ModelFormat chosen = format ?? FileFormat.ForPath(path);
        if (format is null)
        {
            TextFormat.RequireFit(model.GetType(), path);
        }

        if (chosen == ModelFormat.Isabelle)
        {
            AtomicFile.Write(path, writer => IsabelleWriter.WriteAs(path, model, writer, []));
        }
        else
        {
            AtomicFile.Write(path, writer => Write(model, writer, chosen));
        }
    }

    /// <summary>The text of a model's file, by default in Blockfree's own format.</summary>
    /// <exception cref="ModelFormatException">The format cannot express the model.</exception>
    public static string ToText(Model model, ModelFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        Write(model, writer, format ?? ModelFormat.Text);
        return writer.ToString();
    }

    internal static void Write(Model model, TextWriter writer, ModelFormat format) => FileFormat.Of(format).Write(model, writer);

    /// <summary>Everything in a source, for callers that need more than one model.</summary>
    internal static Document Open(Source source, ReadOptions? options = null)
    {
        options ??= ReadOptions.Default;
        source.SendWarningsTo(options.OnWarning);
        Document document = FileFormat.Of(source).Read(source, options);
        document.Acceptance = options.Acceptance;
        return document;
    }

    /// <summary>Splits <c>FILE#ID</c>. Both parts may hold a #, so the longest path that exists wins.</summary>
    internal static (string File, string? Id) SplitId(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        for (int end = Path.Exists(path) ? 0 : path.LastIndexOf('#'); end > 0; end = path.LastIndexOf('#', end - 1))
        {
            if (path[..end] == "-" || File.Exists(path[..end]))
            {
                return (path[..end], path[(end + 1)..]);
            }
        }

        return (path, null);
    }
}
