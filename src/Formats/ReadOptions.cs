namespace Blockfree.Formats;

/// <summary>How an automaton in a file accepts.</summary>
public enum Acceptance
{
    /// <summary>In a final, or marking, state.</summary>
    FinalState,

    /// <summary>When the stack is empty. Outside JFLAP that is when it holds only the bottom marker.</summary>
    EmptyStack,
}

/// <summary>What a reader needs to know besides the file.</summary>
public sealed class ReadOptions
{
    /// <summary>How an automaton accepts. Where this cannot apply, it is ignored with a warning.</summary>
    public Acceptance Acceptance { get; init; }

    /// <summary>Receives each warning, with its place: something was read in a way that the file's author may not have meant.</summary>
    public Action<string>? OnWarning { get; init; }

    internal static ReadOptions Default { get; } = new();

    /// <summary>How an automaton accepts.</summary>
    public override string ToString() => "accepting by " + (Acceptance == Acceptance.EmptyStack ? "empty stack" : "final states");
}
