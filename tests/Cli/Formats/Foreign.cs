using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>What the tests of other tools' formats share.</summary>
internal static class Foreign
{
    public static Document Open(string text, Acceptance acceptance = Acceptance.FinalState) =>
        ModelFile.Open(Source.FromText(text), new ReadOptions { Acceptance = acceptance });

    public static Automaton Read(string text, Acceptance acceptance = Acceptance.FinalState) => Open(text, acceptance).Pick<Automaton>();

    /// <summary>The text of a small file that we wrote in the manner of another tool.</summary>
    public static string SampleFile(string name) =>
        File.ReadAllText(Repository.PathOf("tests/Cli/Formats/Samples/" + name));

    /// <summary>The text must mark these words of up to four events, and earn just this warning.</summary>
    public static void Reads(string text, string words, string warning = "", Acceptance acceptance = default)
    {
        Document document = Open(text, acceptance);

        Assert.Equal(words, string.Join(", ", document.Pick().Words(4).Select(Spelling.Word)));
        Assert.Equal(warning == "" ? 0 : 1, document.Source.Warnings.Count);
        Assert.All(document.Source.Warnings, given => Assert.Contains(warning, given));
    }

    public static string[] Edges(Automaton automaton) => [.. automaton.Edges.Select(automaton.Describe)];

    public static string[] Uncontrollable(Automaton automaton) =>
        [.. automaton.Events.Ids.Where(automaton.IsUncontrollable).Select(id => automaton.Events[id]).Order(StringComparer.Ordinal)];

    /// <summary>The text must be refused for this reason, with the mark under <paramref name="place"/>.</summary>
    public static void Refuses(string text, string reason, string place)
    {
        var error = Assert.Throws<ModelFormatException>(() => ModelFile.Parse(text));

        Assert.Contains(reason, error.Reason);
        Assert.StartsWith(place, error.LineText[(error.Column.Value - 1)..]);
    }
}
