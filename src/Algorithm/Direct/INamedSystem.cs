using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>An <see cref="IHeadSystem"/> that stands for the user's automata, and so can name what is made of it.</summary>
internal interface INamedSystem : IHeadSystem
{
    /// <summary>The automaton that the symbols, and the edges of the moves, belong to.</summary>
    Automaton Source { get; }

    /// <summary>A builder with the events and the bottom marker.</summary>
    AutomatonBuilder NewBuilder();

    /// <summary>States with the same original are copies of each other, and agree on marking.</summary>
    int OriginalOf(int state);

    /// <summary>Adds a state for <paramref name="state"/>, marking or not. The first of each original keeps its name.</summary>
    StateId AddState(AutomatonBuilder builder, int state, bool isFirst);
}
