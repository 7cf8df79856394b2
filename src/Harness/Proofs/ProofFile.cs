using System.Globalization;
using System.Text;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>Reads and writes a <see cref="SavedProof"/> as JSON.</summary>
internal static class ProofFile
{
    private const string Format = "blockfree-proof";
    private const int Schema = 1;

    public static string ToText(SavedProof proof)
    {
        var text = new StringBuilder();
        text.Append($$"""
            {
              "format": "{{Format}}",
              "schema": {{Schema}},
              "command": {{Spelling.InQuotes(proof.Command)}},
              "models": {{proof.ModelCount}},
              "proofs": [
            """.ReplaceLineEndings("\n"));
        Lines(proof.Parts, "    ", part =>
        {
            text.Append("{\n      \"claims\": ").Append(Names(part.Claims)).Append(",\n      \"events\": ").Append(Names(part.Events));
            text.Append(",\n      \"about\": [");
            Lines(part.Subjects, "        ", subject => text
                .Append(CultureInfo.InvariantCulture, $"{{\"model\": {subject.Place}, \"states\": {Names(subject.States)}, ")
                .Append(CultureInfo.InvariantCulture, $"\"symbols\": {Names(subject.Symbols)}, \"edges\": [")
                .AppendJoin(',', subject.Edges).Append("]}"));
            text.Append("],\n      \"evidence\": {");
            Lines(part.Evidence.Columns, "        ", column => text
                .Append('"').Append(column.Key).Append("\": [").AppendJoin(',', column.Value).Append(']'));
            text.Append("}\n    }");
        });
        return text.Append("]\n}\n").ToString();

        static string Names(IEnumerable<string> names) => $"[{string.Join(',', names.Select(Spelling.InQuotes))}]";

        void Lines<T>(IEnumerable<T> items, string indent, Action<T> write)
        {
            foreach ((int index, T item) in items.Index())
            {
                text.Append(index == 0 ? "\n" : ",\n").Append(indent);
                write(item);
            }

            text.Append('\n').Append(indent[2..]);
        }
    }

    /// <exception cref="ModelFormatException">The text is no proof.</exception>
    public static SavedProof Read(Source source, Budget budget)
    {
        var json = new JsonCursor(source, "a proof", budget);
        (string command, int models, var parts, var places) = ("", 0, new List<SavedProof.Part>(), new List<long>());
        json.Object(
            ("format", () => json.Require(json.Text() == Format, $"the \"format\" of a proof is \"{Format}\"")),
            ("schema", () => json.Require(json.Number() == Schema, $"this version reads only proofs whose \"schema\" is {Schema}")),
            ("command", () => command = json.Text()),
            ("models", () => json.Require((models = json.Number()) > 0, "a proof is about at least one model")),
            ("proofs", () => json.Array(() =>
            {
                places.Add(json.Place);
                parts.Add(ReadPart(json));
            })));
        json.Require(parts.Count > 0, "this file claims nothing, so it is no proof");
        foreach ((long place, SavedProof.Part part) in places.Zip(parts))
        {
            if (part.Subjects.Any(subject => subject.Place >= models))
            {
                throw json.Error(place, $"this part is about a model that is not among the file's {models}");
            }

            bool isKnown = Gate.KnowsOfControl(part.Claims)
                ? part.Subjects.Count > 1 && part.Subjects.Index().All(subject => subject.Item.Place == subject.Index)
                : Gate.Knows(SavedProof.ForKernel(part.Claims, models), part.Subjects.Count)
                    && part.Subjects is [_] or [{ Place: 0 }, { Place: 1 }];
            if (!isKnown)
            {
                throw json.Error(
                    place,
                    "a part of a proof claims properties of one model, or one language of the models 0 and 1, "
                    + "or obligations of a supervisor about all models in their order");
            }
        }

        return new SavedProof(command, models, parts);
    }

    private static SavedProof.Part ReadPart(JsonCursor json)
    {
        (List<string> claims, List<string> events, List<SavedProof.Subject> subjects, var evidence) = ([], [], [], new Evidence());
        json.Object(
            ("claims", () => claims = json.DistinctTexts()),
            ("events", () => events = json.DistinctTexts()),
            ("about", () => json.Array(() => subjects.Add(ReadSubject(json)))),
            ("evidence", () => json.Members(name =>
            {
                json.Require(Unpacking.Reads(name), $"the kernel has no use for {Spelling.InQuotes(name)}");
                int[] column = evidence[name] = json.Numbers();

                // Rows that overlap would let a small file keep the kernel busy for long.
                json.Require(
                    !name.EndsWith(".starts", StringComparison.Ordinal) || column.Zip(column.Skip(1)).All(row => row.First <= row.Second),
                    $"the numbers of {Spelling.InQuotes(name)} must not decrease");
            })));
        return new SavedProof.Part(claims, subjects, events, evidence);
    }

    private static SavedProof.Subject ReadSubject(JsonCursor json)
    {
        (int place, List<string> states, List<string> symbols, int[] edges) = (0, [], [], []);
        json.Object(
            ("model", () => json.Require((place = json.Number()) >= 0, "the models are counted from 0")),
            ("states", () => states = json.DistinctTexts()),
            ("symbols", () => symbols = json.DistinctTexts()),
            ("edges", () => edges = json.Numbers()));
        return new SavedProof.Subject(place, states, symbols, edges);
    }
}
