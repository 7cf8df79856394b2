namespace Blockfree.Drawing;

/// <summary>Why a state or edge stands out. In lower case it is the element's class, which the page around it styles.</summary>
internal enum Mark
{
    Removed,
    Added,
    Changed,
    Faulty,
}

/// <summary>The marks on one model, by the index of a state, and of an edge, production or rule.</summary>
internal sealed record Marks(ImmutableDictionary<int, Mark> States, ImmutableDictionary<int, Mark> Links)
{
    public static Marks None { get; } = new([], []);

    public string ClassOfState(int state) => ClassOf(States, state);

    /// <summary>The mark that all of these links have, if there is one.</summary>
    public string ClassOfLinks(params IEnumerable<int> links) =>
        links.Select(link => ClassOf(Links, link)).Distinct().ToArray() is [var shared] ? shared : "";

    private static string ClassOf(ImmutableDictionary<int, Mark> marks, int index) =>
        marks.TryGetValue(index, out Mark mark) ? mark.ToString().ToLowerInvariant() : "";
}
