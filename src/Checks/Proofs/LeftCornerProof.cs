namespace Blockfree.Checks;

/// <summary>What a stack symbol of a left-corner automaton asks for, with the event, nonterminal or group that it is about.</summary>
internal readonly record struct Duty(DutyKind Kind, int Subject);

internal enum DutyKind
{
    /// <summary>Nothing: the word is complete.</summary>
    Bottom,

    /// <summary>To generate an event.</summary>
    Generate,

    /// <summary>To derive a word from a nonterminal.</summary>
    Derive,

    /// <summary>To apply a production of a group that does not begin with a member of it.</summary>
    Begin,

    /// <summary>To apply a production of its group that begins with a nonterminal, which has just been found.</summary>
    Climb,

    /// <summary>To tell the goal below that a nonterminal has been found.</summary>
    Report,

    /// <summary>To go on climbing until a nonterminal has been found.</summary>
    Goal,
}

/// <summary>An automaton with the claim that it is the left-corner automaton of a grammar.</summary>
/// <param name="Automaton">Its first states start, work and are done.</param>
/// <param name="Duties">The meaning of each stack symbol.</param>
/// <param name="Groups">For each nonterminal its group, or <see cref="NoGroup"/> if it is expanded from the top down.</param>
/// <param name="Found">For each nonterminal, the state in which it has just been found.</param>
internal sealed record LeftCornerAutomaton(Automaton Automaton, IReadOnlyList<Duty> Duties, int[] Groups, StateId?[] Found)
{
    public const int NoGroup = -1;
}

/// <summary>
/// Proves that an automaton marks the words of a grammar. A parse tree of a member of a group has one spine: the leftmost path, as
/// far as it stays in the group. The automaton walks that spine from the bottom up and everything else from the top down, so its
/// marking runs and the parse trees correspond, whatever the groups are. This checks that it has just the edges of that walk.
/// </summary>
internal sealed class LeftCornerProof
{
    private const int Start = 0;
    private const int Work = 1;
    private const int Done = 2;
    private const int Missing = -1;

    private readonly LeftCornerAutomaton claim;
    private readonly Budget budget;
    private readonly Dictionary<Duty, int> symbols = [];
    private readonly WordInterner<int> expected = new();

    private LeftCornerProof(LeftCornerAutomaton claim, Budget budget)
    {
        (this.claim, this.budget) = (claim, budget);
        foreach ((int symbol, Duty duty) in claim.Duties.Index())
        {
            symbols[duty] = symbol;
        }
    }

    public static bool Holds(Grammar grammar, bool withEmptyWord, LeftCornerAutomaton claim, Budget budget)
    {
        (Automaton automaton, var proof) = (claim.Automaton, new LeftCornerProof(claim, budget));
        int[] found = [Start, Work, Done, .. claim.Found.OfType<StateId>().Select(state => state.Index)];
        return automaton.IsOnePopping && automaton.Events.SequenceEqual(grammar.Events) && automaton.Initial.Index == Start
            && automaton.States.Ids.All(state => automaton.IsMarking(state) == (state.Index == Done || (state.Index == Start && withEmptyWord)))
            && found.Distinct().Count() == found.Length
            && proof.symbols.Count == automaton.Symbols.Count && claim.Duties[SymbolId.Bottom.Index].Kind == DutyKind.Bottom
            && (grammar.Productions.IsEmpty ? automaton.Edges.IsEmpty : proof.HasJustTheEdgesOf(grammar));
    }

    private static Duty DutyOf(GrammarSymbol symbol) =>
        symbol.IsEvent ? new(DutyKind.Generate, symbol.Event.Index) : new(DutyKind.Derive, symbol.Nonterminal.Index);

    private bool HasJustTheEdgesOf(Grammar grammar)
    {
        Duty bottom = claim.Duties[SymbolId.Bottom.Index];
        Expect(Start, bottom, [DutyOf(new GrammarSymbol(grammar.Start)), bottom]);
        Expect(Work, bottom, [bottom], Done);
        ILookup<int, int> members = Enumerable.Range(0, claim.Groups.Length).ToLookup(nonterminal => claim.Groups[nonterminal]);
        foreach (Duty duty in claim.Duties)
        {
            ExpectBookkeeping(duty, members);
        }

        foreach (Production production in grammar.Productions)
        {
            ExpectApplication(production);
        }

        int count = expected.Count;
        HashSet<int> edges = [.. claim.Automaton.Edges.Select(edge => expected.Intern(
            [edge.Source.Index, edge.Event.Index, edge.Pop[0].Index, edge.Target.Index, .. edge.Push.Select(symbol => symbol.Index)]))];
        return expected.Count == count && edges.Count == count;
    }

    private void ExpectBookkeeping(Duty duty, ILookup<int, int> members)
    {
        switch (duty.Kind)
        {
            case DutyKind.Generate:
                Expect(Work, duty, [], @event: duty.Subject);
                break;
            case DutyKind.Derive when claim.Groups[duty.Subject] != LeftCornerAutomaton.NoGroup:
                Expect(Work, duty, [new(DutyKind.Begin, claim.Groups[duty.Subject]), duty with { Kind = DutyKind.Goal }]);
                break;
            case DutyKind.Report:
                Expect(Work, duty, [], Found(duty.Subject));
                break;
            case DutyKind.Goal:
                Expect(Found(duty.Subject), duty, []);
                Array.ForEach([.. members[claim.Groups[duty.Subject]]], member => Expect(Found(member), duty, [new(DutyKind.Climb, member), duty]));
                break;
        }
    }

    private void ExpectApplication(Production production)
    {
        (int left, int group) = (production.Left.Index, claim.Groups[production.Left.Index]);
        Duty[] right = [.. production.Right.Select(DutyOf)];
        (Duty top, Duty[] push) = group == LeftCornerAutomaton.NoGroup ? (new Duty(DutyKind.Derive, left), right)
            : right is [{ Kind: DutyKind.Derive } corner, .. var rest] && claim.Groups[corner.Subject] == group
                ? (corner with { Kind = DutyKind.Climb }, [.. rest, new(DutyKind.Report, left)])
                : (new Duty(DutyKind.Begin, group), (Duty[])[.. right, new(DutyKind.Report, left)]);
        bool generates = push is [{ Kind: DutyKind.Generate }, ..];
        Expect(Work, top, generates ? push[1..] : push, @event: generates ? push[0].Subject : EventId.Silent.Index);
    }

    private int Found(int nonterminal) => claim.Found[nonterminal]?.Index ?? Missing;

    /// <summary>A duty without a symbol is never on top. If it is to be pushed, no edge of the automaton matches.</summary>
    private void Expect(int source, Duty top, Duty[] push, int target = Work, int @event = -1)
    {
        if (symbols.TryGetValue(top, out int popped))
        {
            expected.Intern([source, @event, popped, target, .. push.Select(duty => symbols.GetValueOrDefault(duty, Missing))]);
            budget.Check(expected.Count, "edges");
        }
    }
}
