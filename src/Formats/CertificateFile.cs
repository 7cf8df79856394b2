using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Blockfree.Formats;

/// <summary>Reads and writes a <see cref="Certificate"/> as JSON.</summary>
public static class CertificateFile
{
    private const int Schema = 1;

    /// <summary>Reads a certificate. Whether it proves anything is for the checker to say.</summary>
    /// <exception cref="ModelFormatException">The file cannot be read, or is no certificate.</exception>
    public static Certificate Load(string path, Budget? budget = null) => Read(Source.FromFile(path, budget), budget);

    /// <summary>Writes a certificate, whole or not at all.</summary>
    /// <exception cref="IOException">The path cannot be written.</exception>
    public static void Save(Certificate certificate, string path)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        AtomicFile.Write(path, ToText(certificate));
    }

    internal static string ToText(Certificate certificate)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            WriteMap(json, "states", certificate.States.Keys, name => certificate.States[name]);
            WriteMap(json, "symbols", certificate.Symbols.Keys, name => certificate.Symbols[name]);
            if (certificate.Dpda is { } dpda)
            {
                json.WriteString("dpda", ModelFile.ToText(dpda));
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    internal static Certificate Read(Source source, Budget? budget)
    {
        try
        {
            using var document = JsonDocument.Parse(source.Text, new JsonDocumentOptions { AllowDuplicateProperties = false });
            JsonElement root = document.RootElement;
            if (!Field(source, root, "schema", JsonValueKind.Number).TryGetInt32(out int schema) || schema != Schema)
            {
                throw source.Error($"this version reads only certificates whose \"schema\" is {Schema}");
            }

            string[] known = ["schema", "states", "symbols", "dpda"];
            foreach (string name in root.EnumerateObject().Select(field => field.Name).Except(known))
            {
                string hint = Spelling.Suggestion(name, known);
                source.Warn($"a certificate has no field {Spelling.InQuotes(name)}, so it is not read{hint}");
            }

            JsonElement states = Field(source, root, "states", JsonValueKind.Object);
            JsonElement symbols = Field(source, root, "symbols", JsonValueKind.Object);
            return new Certificate(
                states.EnumerateObject().ToDictionary(
                    entry => entry.Name, entry => entry.Value.ValueKind == JsonValueKind.Null ? null : NameIn(source, entry)),
                symbols.EnumerateObject().ToDictionary(entry => entry.Name, entry => NameIn(source, entry)),
                root.TryGetProperty("dpda", out _) ? ReadDpda(source, Field(source, root, "dpda", JsonValueKind.String), budget) : null);
        }
        catch (JsonException broken) when (broken is { LineNumber: { } line, BytePositionInLine: { } column })
        {
            throw source.Error((int)line + 1, (int)column + 1, "a certificate is a JSON object, and this is not valid JSON");
        }
        catch (Exception broken) when (broken is JsonException or InvalidOperationException or ArgumentException)
        {
            throw source.Error("a name in the certificate stands twice, or is not valid Unicode");
        }
    }

    private static void WriteMap(Utf8JsonWriter json, string field, IEnumerable<string> names, Func<string, string?> original)
    {
        json.WriteStartObject(field);
        foreach (string name in names)
        {
            json.WriteString(name, original(name));
        }

        json.WriteEndObject();
    }

    private static JsonElement Field(Source source, JsonElement root, string name, JsonValueKind kind) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out JsonElement value) && value.ValueKind == kind
            ? value
            : throw source.Error($"a certificate needs the field \"{name}\", as a JSON {kind.ToString().ToLowerInvariant()}");

    private static string NameIn(Source source, JsonProperty entry) => entry.Value.ValueKind == JsonValueKind.String
        ? entry.Value.ToString()
        : throw source.Error($"the original of {Spelling.Quote(entry.Name)} must be a name in quotes");

    private static Automaton ReadDpda(Source source, JsonElement text, Budget? budget) =>
        ModelFile.Open(
            Source.FromText(text.ToString(), source.Name + " (field \"dpda\")", budget),
            new ReadOptions { OnWarning = source.PassOn }).Pick<Automaton>();
}
