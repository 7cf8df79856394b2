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

    private const int None = -1;
    private const int Work = 1;
    private const int Done = 2;

    // The kinds of duty that the kernel tells apart.
    private const int Nothing = 0;
    private const int End = 1;
    private const int Owes = 2;
    private const int HasFound = 3;

    /// <summary>Evidence for <c>Corners.dfy</c> and <c>Duties.dfy</c>. The origin of an edge is its production, if it has one.</summary>
    public Proof Prove(Grammar grammar)
    {
        var evidence = new Evidence();
        WriteWalk(evidence.Part("walk"), grammar);
        WriteRoster(evidence.Part("roster"), grammar);
        return new Proof([ConditionName.MarkedLanguage], [grammar, Automaton], evidence);
    }

    private static (int Kind, int Subject) ForKernel(Duty duty) => duty.Kind switch
    {
        DutyKind.Bottom => (End, 0),
        DutyKind.Generate => (Owes, -1 - duty.Subject),
        DutyKind.Derive or DutyKind.Goal => (Owes, duty.Subject),
        DutyKind.Climb or DutyKind.Report => (HasFound, duty.Subject),
        _ => (Nothing, 0),
    };

    private void WriteWalk(Evidence part, Grammar grammar)
    {
        (part["states"], part["generate"]) = ([Work, Done], SymbolsOf(DutyKind.Generate, grammar.Events.Count));
        (part["derive"], part["goal"]) = (SymbolsOf(DutyKind.Derive, Groups.Length), SymbolsOf(DutyKind.Goal, Groups.Length));
        (part["climb"], part["report"]) = (SymbolsOf(DutyKind.Climb, Groups.Length), SymbolsOf(DutyKind.Report, Groups.Length));
        part["found"] = Array.ConvertAll(Found, state => state?.Index ?? None);
        int[] ofGroup = SymbolsOf(DutyKind.Begin, Groups.Length);
        int[] begin = part["begin"] = Array.ConvertAll(Groups, group => group == NoGroup ? None : ofGroup[group]);
        (ILookup<int, int> groups, var members) = (Enumerable.Range(0, begin.Length).ToLookup(member => begin[member]), new KeyedRows());
        for (int symbol = 0; symbol < Duties.Count; symbol++)
        {
            foreach (int member in groups[symbol])
            {
                members.Add(member, 0);
            }

            members.EndRow();
        }

        members.WriteKeys(part.Part("members"));
        int[] edges = part["edges"] = new int[grammar.Productions.Length];
        foreach ((int index, Edge edge) in Automaton.Edges.Index().Where(each => each.Item.Origin >= 0))
        {
            edges[edge.Origin] = index;
        }
    }

    private void WriteRoster(Evidence part, Grammar grammar)
    {
        var states = new (int Kind, int Subject)[Math.Max(Automaton.States.Count, Done + 1)];
        (states[Automaton.Initial.Index], states[Done]) = ((Owes, grammar.Start.Index), (End, 0));
        foreach ((int nonterminal, StateId? found) in Found.Index())
        {
            if (found is { } state)
            {
                states[state.Index] = (HasFound, nonterminal);
            }
        }

        (part["states.kinds"], part["states.subjects"]) = ([.. states.Select(duty => duty.Kind)], [.. states.Select(duty => duty.Subject)]);
        part["symbols.kinds"] = [.. Duties.Select(duty => ForKernel(duty).Kind)];
        part["symbols.subjects"] = [.. Duties.Select(duty => ForKernel(duty).Subject)];
        part["productions"] = [.. Automaton.Edges.Select(edge => edge.Origin)];
    }

    private int[] SymbolsOf(DutyKind kind, int subjects)
    {
        int[] symbols = [.. Enumerable.Repeat(None, subjects)];
        foreach ((int symbol, Duty duty) in Duties.Index().Where(each => each.Item.Kind == kind))
        {
            symbols[duty.Subject] = symbol;
        }

        return symbols;
    }
}
