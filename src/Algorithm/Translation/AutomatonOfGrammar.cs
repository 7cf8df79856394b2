using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// The left-corner automaton of a trim and proper grammar. Its stack holds one <see cref="Duty"/> on another. It expands a nonterminal
/// from the top down, unless that is left-recursive. Then it begins anywhere in the nonterminal's group, and climbs from what it has found
/// to the goal. Each member of a group is a left corner of each other, so no guess is a dead end. A climb that generates no event
/// follows a unit production, and those have no cycle, so there is no lifelock. The origin of an edge is its production.
/// </summary>
internal sealed class AutomatonOfGrammar
{
    private readonly Grammar grammar;
    private readonly Budget budget;
    private readonly AutomatonBuilder output = new();
    private readonly Interner<Duty> duties = new();
    private readonly int[] groups;
    private readonly Groups members;
    private readonly Groups byCorner;
    private readonly StateId?[] found;
    private StateId working;

    private AutomatonOfGrammar(Grammar grammar, Budget budget)
    {
        (this.grammar, this.budget) = (grammar, budget);
        int count = grammar.Nonterminals.Count;
        List<Pair> corners = ProperGrammar.LeftCorners(grammar.Productions);
        int[] leaders = StrongComponents.Leaders(count, corners, budget);
        HashSet<int> recursive = [.. corners.Where(arc => leaders[arc.First] == leaders[arc.Second]).Select(arc => leaders[arc.First])];
        groups = Array.ConvertAll(leaders, leader => recursive.Contains(leader) ? leader : LeftCornerAutomaton.NoGroup);
        members = new Groups(count, count, nonterminal => leaders[nonterminal]);
        byCorner = new Groups(count + 1, grammar.Productions.Length, index =>
            Climbs(index) ? grammar.Productions[index].Right[0].Nonterminal.Index : count);
        found = new StateId?[count];
    }

    /// <param name="grammar">
    /// A trim grammar without cycles of unit productions. Only an otherwise unused start symbol may be nullable.
    /// </param>
    /// <param name="budget">The limits.</param>
    public static LeftCornerAutomaton Run(Grammar grammar, Budget budget) => new AutomatonOfGrammar(grammar, budget).Build();

    private LeftCornerAutomaton Build()
    {
        output.Events.KeepAll(grammar.Events);
        Symbol(new Duty(DutyKind.Bottom, 0));
        StateId start = output.States.Fresh("start");
        if (!grammar.Productions.IsEmpty)
        {
            (working, StateId done) = (output.States.Fresh("work"), output.States.Fresh("done"));
            output.Mark(done);
            Add(start, EventId.Silent, SymbolId.Bottom, [Derive(new GrammarSymbol(grammar.Start)), SymbolId.Bottom], working);
            Add(working, EventId.Silent, SymbolId.Bottom, [SymbolId.Bottom], done);
        }

        for (int symbol = 1; symbol < duties.Count; symbol++)
        {
            AddEdges(new SymbolId(symbol), duties[symbol].Kind, duties[symbol].Subject);
        }

        return new LeftCornerAutomaton(output.Build(), duties.Values, groups, found);
    }

    private void AddEdges(SymbolId top, DutyKind kind, int subject)
    {
        switch (kind)
        {
            case DutyKind.Generate:
                Add(working, new EventId(subject), top, [], working);
                break;
            case DutyKind.Derive when groups[subject] == LeftCornerAutomaton.NoGroup:
                Apply(top, grammar.ProductionsOf(new NonterminalId(subject)), known: 0);
                break;
            case DutyKind.Derive:
                SymbolId begin = Symbol(new(DutyKind.Begin, groups[subject]));
                Add(working, EventId.Silent, top, [begin, Symbol(new(DutyKind.Goal, subject))], working);
                break;
            case DutyKind.Begin:
                foreach (int member in members[subject])
                {
                    int[] own = grammar.ProductionsOf(new NonterminalId(member)).ToArray();
                    Apply(top, Array.FindAll(own, index => !Climbs(index)), known: 0);
                }

                break;
            case DutyKind.Climb:
                Apply(top, byCorner[subject], known: 1);
                break;
            case DutyKind.Report:
                Add(working, EventId.Silent, top, [], Found(subject));
                break;
            case DutyKind.Goal:
                Add(Found(subject), EventId.Silent, top, [], working);
                foreach (int member in members[groups[subject]])
                {
                    Add(Found(member), EventId.Silent, top, [Symbol(new(DutyKind.Climb, member)), top], working);
                }

                break;
        }
    }

    /// <summary>Replaces the top by each right side, after the symbols that are known. An event in front is generated at once.</summary>
    private void Apply(SymbolId top, ReadOnlySpan<int> productions, int known)
    {
        foreach (int index in productions)
        {
            int left = grammar.Productions[index].Left.Index;
            ImmutableArray<GrammarSymbol> rest = grammar.Productions[index].Right[known..];
            EventId @event = rest is [{ IsEvent: true } first, ..] ? first.Event : EventId.Silent;
            ImmutableArray<SymbolId> push = [.. rest.Skip(@event.IsSilent ? 0 : 1).Select(Derive)];
            push = groups[left] == LeftCornerAutomaton.NoGroup ? push : push.Add(Symbol(new Duty(DutyKind.Report, left)));
            Add(working, @event, top, push, working, index);
        }
    }

    private bool Climbs(int production) =>
        grammar.Productions[production] is { Left.Index: var left, Right: [{ IsEvent: false } corner, ..] }
        && groups[left] != LeftCornerAutomaton.NoGroup && groups[left] == groups[corner.Nonterminal.Index];

    private StateId Found(int nonterminal) =>
        found[nonterminal] ??= output.States.Fresh(FreshNames.WithSuffix(grammar.Nonterminals, ".found"), nonterminal);

    private SymbolId Derive(GrammarSymbol symbol) =>
        Symbol(symbol.IsEvent ? new Duty(DutyKind.Generate, symbol.Event.Index) : new Duty(DutyKind.Derive, symbol.Nonterminal.Index));

    private SymbolId Symbol(Duty duty)
    {
        int number = duties.Intern(duty, out bool isNew);
        return !isNew ? new SymbolId(number) : duty.Kind switch
        {
            DutyKind.Bottom => output.Symbols.Fresh("$"),
            DutyKind.Generate => output.Symbols.Fresh(grammar.Events.Speller, duty.Subject),
            DutyKind.Derive => output.Symbols.Fresh(grammar.Nonterminals.Speller, duty.Subject),
            _ => output.Symbols.Fresh(FreshNames.WithSuffix(grammar.Nonterminals, $".{duty.Kind}".ToLowerInvariant()), duty.Subject),
        };
    }

    private void Add(StateId source, EventId @event, SymbolId top, ImmutableArray<SymbolId> push, StateId target, int origin = -1)
    {
        output.AddDistinct(new Edge(source, @event, [top], push, target, origin));
        budget.Check(output.EdgeCount, "edges");
    }
}
