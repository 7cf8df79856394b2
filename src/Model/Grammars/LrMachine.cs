namespace Blockfree;

/// <summary>
/// An LR(1) machine: a finite automaton over the symbols of a grammar, whose states are sets of items. Make one with an
/// <see cref="LrMachineBuilder"/>.
/// </summary>
public sealed class LrMachine : Model
{
    private readonly ImmutableArray<ImmutableArray<LrItem>> items;

    /// <param name="grammar">The grammar that the items refer to.</param>
    /// <param name="automaton">A stack-free automaton from <see cref="AutomatonBuilderFor"/>.</param>
    /// <param name="items">The items of each state.</param>
    internal LrMachine(Grammar grammar, Automaton automaton, ImmutableArray<ImmutableArray<LrItem>> items)
        : base(automaton.Events)
    {
        if (!automaton.IsStackFree || !automaton.IsSilentFree || automaton.Events.Count != grammar.SymbolCount
            || items.Length != automaton.States.Count)
        {
            throw new InvalidModelException("an LR machine is a finite automaton over its grammar's symbols, with items for each state");
        }

        (Grammar, Automaton, this.items) = (grammar, automaton, ImmutableArray.CreateRange(items, Parts.Adopt, grammar));
    }

    /// <summary>The grammar that the machine was made for.</summary>
    public Grammar Grammar { get; }

    /// <summary>The machine without its items. Its events are the grammar's events, followed by the nonterminals.</summary>
    public Automaton Automaton { get; }

    internal override string Kind => "LR machine";

    internal override ModelSize Size => Automaton.Size;

    internal override ITransitionSystem Semantics => Automaton.Semantics;

    /// <summary>The items of a state of <see cref="Automaton"/>.</summary>
    public ImmutableArray<LrItem> ItemsOf(StateId state) => items[state.Index];

    /// <summary>Where the edge under a symbol of <see cref="Grammar"/> leads from a state, or null if there is none.</summary>
    public StateId? Successor(StateId state, GrammarSymbol symbol)
    {
        foreach (int index in Automaton.EdgesFrom(state))
        {
            if (Automaton.Edges[index].Event.Index == Grammar.IndexOf(symbol))
            {
                return Automaton.Edges[index].Target;
            }
        }

        return null;
    }

    /// <summary>
    /// A builder whose event with index <see cref="Grammar.IndexOf"/> stands for that symbol. By convention edges leave the
    /// stack alone and every state marks, so that the machine's language is the set of viable prefixes.
    /// </summary>
    internal static AutomatonBuilder AutomatonBuilderFor(Grammar grammar)
    {
        var builder = new AutomatonBuilder();
        builder.Symbols.Intern("$");
        builder.Events.KeepAll(grammar.Events);
        foreach (NonterminalId nonterminal in grammar.Nonterminals.Ids)
        {
            builder.Events.Keep(grammar.Nonterminals, nonterminal);
        }

        return builder;
    }
}
