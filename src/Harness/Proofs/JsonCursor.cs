using System.Text;
using System.Text.Json;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>
/// Reads JSON of a known shape in one pass, and gives each error its place. It stands on the first token of the next value.
/// </summary>
internal sealed class JsonCursor
{
    /// <summary>Numbers are far smaller than edges, so several count as one.</summary>
    private const int NumbersPerEdge = 16;

    private readonly Source source;
    private readonly string what;
    private readonly Budget budget;
    private readonly byte[] bytes;
    private JsonReaderState state;
    private int consumed;
    private JsonTokenType token;
    private string? text;
    private int? number;
    private long lastPlace;
    private long tokens;

    /// <param name="source">The text.</param>
    /// <param name="what">What it should be, such as "a proof".</param>
    /// <param name="budget">The limits.</param>
    public JsonCursor(Source source, string what, Budget budget)
    {
        (this.source, this.what, this.budget, bytes) = (source, what, budget, Encoding.UTF8.GetBytes(source.Text));
        Advance();
    }

    /// <summary>Where the next value begins.</summary>
    public long Place { get; private set; }

    public ModelFormatException Error(long place, string reason) => source.Error(Encoding.UTF8.GetCharCount(bytes, 0, (int)place), reason);

    /// <summary>Refuses what was read last, unless it passes a test.</summary>
    public void Require(bool holds, string reason) => _ = holds ? true : throw Error(lastPlace, reason);

    public string Text() => Take(text, JsonTokenType.String, "text in quotes") ?? "";

    public int Number() => Take(number, number is null ? JsonTokenType.Comment : JsonTokenType.Number, "a whole number of 32 bits") ?? 0;

    public int[] Numbers()
    {
        var numbers = new List<int>();
        Array(() => numbers.Add(Number()));
        return [.. numbers];
    }

    public List<string> DistinctTexts()
    {
        (List<string> texts, HashSet<string> seen) = ([], []);
        Array(() =>
        {
            texts.Add(Text());
            Require(seen.Add(texts[^1]), "this name stands twice");
        });
        return texts;
    }

    public void Array(Action readItem)
    {
        for (Take(0, JsonTokenType.StartArray, "a list in brackets"); token != JsonTokenType.EndArray;)
        {
            readItem();
        }

        Advance();
    }

    /// <summary>An object with any members, of which none stands twice.</summary>
    public void Members(Action<string> readValue)
    {
        var seen = new HashSet<string>();
        for (Take(0, JsonTokenType.StartObject, "an object in braces"); token != JsonTokenType.EndObject;)
        {
            string name = Take(text, JsonTokenType.PropertyName, "a field") ?? "";
            Require(seen.Add(name), "this field stands twice");
            readValue(name);
        }

        Advance();
    }

    /// <summary>An object with exactly these fields, in any order.</summary>
    public void Object(params (string Name, Action Read)[] fields)
    {
        long start = Place;
        var unread = new OrderedDictionary<string, Action>(fields.Select(field => KeyValuePair.Create(field.Name, field.Read)));
        Members(name =>
        {
            Require(
                unread.Remove(name, out Action? read),
                $"{what} has no field {Spelling.InQuotes(name)} here{Spelling.Suggestion(name, unread.Keys)}");
            read?.Invoke();
        });
        if (unread.Count > 0)
        {
            throw Error(start, $"{what} needs the field \"{unread.GetAt(0).Key}\" here");
        }
    }

    private T Take<T>(T value, JsonTokenType expected, string description)
    {
        if (token != expected)
        {
            throw Error(Place, $"{what} has {description} here");
        }

        Advance();
        return value;
    }

    private void Advance()
    {
        budget.CheckTime();
        if (++tokens / NumbersPerEdge > budget.MaxSize)
        {
            throw Error(Place, $"this is too large for {what}: it has more than {tokens - 1} entries; raise the limit with --max-size");
        }

        var reader = new Utf8JsonReader(bytes.AsSpan(consumed), isFinalBlock: true, state);
        try
        {
            token = reader.Read() ? reader.TokenType : JsonTokenType.None;
            (lastPlace, Place) = (Place, consumed + reader.TokenStartIndex);
            text = token is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
            number = token == JsonTokenType.Number && reader.TryGetInt32(out int value) ? value : null;
            (consumed, state) = (consumed + (int)reader.BytesConsumed, reader.CurrentState);
        }
        catch (JsonException broken)
        {
            throw source.Error(
                (int)(broken.LineNumber ?? 0) + 1, (int)(broken.BytePositionInLine ?? 0) + 1, $"{what} is JSON, and this is not");
        }
        catch (InvalidOperationException)
        {
            throw Error(Place, "this text is not valid Unicode");
        }
    }
}
