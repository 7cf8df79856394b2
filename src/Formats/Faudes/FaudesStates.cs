using System.Globalization;

namespace Blockfree.Formats;

/// <summary>The states of a generator. Each has an index and may have a name, and a file can refer to it by either.</summary>
internal sealed class FaudesStates(Source source, NameTableBuilder<StateId> names)
{
    private readonly Dictionary<long, StateId> byIndex = [];
    private long highestIndex;
    private long statesInRanges;

    /// <summary>Whether the file has listed its states, so that any other is likely a slip.</summary>
    public bool AreListed { get; set; }

    public int Count => names.Count;

    /// <summary>Declares a state as the plain spelling does: <c>7</c>, <c>name#7</c>, or a name whose index is its position.</summary>
    public StateId Declare(FaudesToken token)
    {
        if (token.Index is { } index)
        {
            return Declare(index, null, token);
        }

        return token.Text.Split('#', 2) is [var name, var suffix]
            ? Declare((token with { Kind = FaudesTokenKind.Bare, Text = suffix }).Index ?? -1, name, token)
            : Declare(names.Count + 1, token.Text, token);
    }

    public StateId Declare(long index, string? name, FaudesToken place)
    {
        if (index < 0)
        {
            throw source.Error(place.Offset, $"a state's index is a number from 0 to {uint.MaxValue}");
        }

        string number = index.ToString(CultureInfo.InvariantCulture);
        bool nameIsTaken = !string.IsNullOrEmpty(name) && names.Find(name) is not null;
        if (nameIsTaken || byIndex.ContainsKey(index))
        {
            throw source.Error(place.Offset, nameIsTaken
                ? $"the state {Spelling.Quote(name ?? "")} is listed twice"
                : $"two states have the index {number}");
        }

        source.Check(names.Count, "states");
        highestIndex = Math.Max(highestIndex, index);
        return byIndex[index] = string.IsNullOrEmpty(name) ? names.Fresh(number) : names.Intern(name);
    }

    public StateId Get(FaudesToken token) => Find(token) ?? throw source.Error(token.Offset, NotThere(token));

    public StateId Get(long index, FaudesToken place) =>
        byIndex.TryGetValue(index, out StateId state) ? state : throw source.Error(place.Offset, $"no state has the index {index}");

    /// <summary>The state at one end of a transition, which libFAUDES adds if it is new.</summary>
    public StateId GetOrAdd(FaudesToken token)
    {
        if (Find(token) is { } state)
        {
            return state;
        }

        if (AreListed)
        {
            source.Warn(token.Offset, $"{NotThere(token)}, so one is added");
        }

        return Declare(token.Index ?? highestIndex + 1, token.Index is null ? token.Text : null, token);
    }

    /// <summary>The indices of a range. A few bytes can ask for billions, so all ranges together are limited.</summary>
    public IEnumerable<long> Range(FaudesToken from, FaudesToken to)
    {
        if (from.Index is not (>= 0 and long first) || to.Index is not { } last || last < first)
        {
            throw source.Error(from.Offset, "a range of states is two indices, the lower one first");
        }

        statesInRanges += last - first + 1;
        return statesInRanges <= Budget.DefaultMaxSize
            ? Enumerable.Sequence(first, last, 1)
            : throw source.Error(from.Offset, FormattableString.Invariant($"the ranges hold more than {Budget.DefaultMaxSize:N0} states"));
    }

    private StateId? Find(FaudesToken token) =>
        token.Index is not { } index ? names.Find(token.Text) : byIndex.TryGetValue(index, out StateId state) ? state : null;

    private static string NotThere(FaudesToken token) =>
        token.Index is null ? $"no state has the name {token}" : $"no state has the index {token} (a number in quotes is a name)";
}
