namespace Blockfree.Cli;

/// <summary>A plant or a specification, with the name under which the user gave it.</summary>
internal sealed record Named(string Name, Automaton Automaton);
