using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>A file that is to be written into a case folder.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Write">Writes its content.</param>
/// <param name="Fallback">Why it is text although another format was asked for, or null.</param>
internal sealed record CaseFile(string Name, Action<TextWriter> Write, string? Fallback = null)
{
    public static CaseFile Of(string name, string text) => new(name, writer => writer.Write(text));

    /// <summary>A model in a format, or as text where that cannot hold it.</summary>
    public static CaseFile Of(string role, Model model, ModelFormat format)
    {
        var asText = new CaseFile(role + TextFormat.ExtensionFor(model), writer => TextFormat.Write(model, writer));
        var wanted = FileFormat.Of(format);
        if (format == ModelFormat.Text || !wanted.Holds(model.GetType()))
        {
            return asText with
            {
                Fallback = format == ModelFormat.Text ? null : $"a {wanted.Extension} file cannot hold {Wording.Article(model.GetType())}",
            };
        }

        string name = role + wanted.Extension;
        if (format == ModelFormat.Isabelle)
        {
            return new CaseFile(name, writer => IsabelleWriter.WriteAs(name, model, writer, []));
        }

        try
        {
            // Only writing it shows whether the format can express this very model.
            return Of(name, ModelFile.ToText(model, format));
        }
        catch (ModelFormatException unfit)
        {
            return asText with { Fallback = unfit.Reason };
        }
    }

    public void SaveIn(string folder) => AtomicFile.Write(Path.Join(folder, Name), Write);
}
