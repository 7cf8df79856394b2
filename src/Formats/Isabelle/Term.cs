namespace Blockfree.Formats;

/// <summary>
/// A term as it was read, with its offset. An operator is a name that is applied, and <c>if</c>, <c>let</c> and
/// <c>case</c> are functions that are applied.
/// </summary>
internal abstract record Term(int At)
{
    /// <summary>
    /// What needs no evaluation. A model that is written out is one of these, and never a large tree.
    /// </summary>
    public sealed record Literal(int At, HolValue Value) : Term(At);

    /// <summary>A bound variable, or else what <paramref name="Meaning"/> says.</summary>
    /// <param name="At">The offset.</param>
    /// <param name="Text">The name as it was written.</param>
    /// <param name="Meaning">What the theory or the library declares under this name.</param>
    /// <param name="Owner">The definition in which it stands.</param>
    public sealed record Name(int At, string Text, Definition? Meaning, Definition Owner) : Term(At);

    /// <summary>A variable that a pattern binds.</summary>
    public sealed record Variable(int At, string Text) : Term(At);

    public sealed record Application(int At, Term Callee, Term Argument) : Term(At);

    /// <summary>The first clause whose patterns match the arguments gives the result.</summary>
    public sealed record Function(int At, string What, (Term[] Patterns, Term Body)[] Clauses) : Term(At);

    public sealed record Annotated(int At, Term Inner, HolType Type) : Term(At);

    /// <summary>A tuple, list or set, or with a <paramref name="Record"/> its fields in the declared order.</summary>
    public sealed record Compound(int At, HolKind Kind, Term[] Items, Definition? Record = null) : Term(At);

    public sealed record Update(int At, Term Original, Name Field, Term Value) : Term(At);
}
