namespace Blockfree;

// Which name was meant by one that is mistyped.
internal static partial class Spelling
{
    /// <summary>As much of a name as a person would read.</summary>
    private const int Longest = 40;

    /// <summary>"; did you mean X?" for the candidate that a name is a slip for, or "" if none is close.</summary>
    public static string Suggestion(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"; did you mean {Quote(nearest)}?" : "";

    /// <summary>The candidate that a name is a slip for, or null. An unrelated name would mislead.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        candidates.Select(candidate => (Name: candidate, Slips: Slips(name, candidate)))
            .Where(near => near.Slips is not null).OrderBy(near => near.Slips).FirstOrDefault().Name;

    /// <summary>Edit distance, ignoring case, over no more of each name than a person would read.</summary>
    public static int Distance(string first, string second)
    {
        int width = Math.Min(second.Length, Longest);
        Span<int> row = stackalloc int[width + 1];
        for (int j = 0; j <= width; j++)
        {
            row[j] = j;
        }

        for (int i = 0; i < Math.Min(first.Length, Longest); i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= width; j++)
            {
                int replace = diagonal + (char.ToUpperInvariant(first[i]) == char.ToUpperInvariant(second[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[width];
    }

    /// <summary>
    /// How many slips turn a name into a candidate, or null if they are too many: more than two, or than one in three
    /// letters. A swap of neighbours is one slip. A name may also be cut short, by up to a half.
    /// </summary>
    private static int? Slips(string name, string candidate)
    {
        (string typed, string meant) = (name.ToUpperInvariant(), candidate.ToUpperInvariant());
        int start = typed.AsSpan().CommonPrefixLength(meant);
        int end = 0;
        while (start + end < Math.Min(typed.Length, meant.Length) && typed[^(end + 1)] == meant[^(end + 1)])
        {
            end++;
        }

        (string wrong, string right) = (typed[start..^end], meant[start..^end]);
        int slips = wrong is [var first, var second] && right == $"{second}{first}" ? 1
            : Math.Max(Distance(wrong, right), Math.Abs(wrong.Length - right.Length));
        return slips <= Math.Min(2, Math.Max(typed.Length, meant.Length) / 3) && wrong.Length < Longest ? slips
            : start == typed.Length && start >= Math.Max(3, meant.Length / 2) ? slips
            : null;
    }
}
