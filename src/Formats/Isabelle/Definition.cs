namespace Blockfree.Formats;

internal enum DefinitionKind : byte
{
    /// <summary>A constant or function with equations.</summary>
    Equations,

    /// <summary>The same, but it may stand in a pattern.</summary>
    Abbreviation,

    /// <summary>A term without a left side: a <c>value</c>, a printed one, or an argument of a locale.</summary>
    Term,
    Constructor,
    Field,
    Primitive,

    /// <summary>A constant that the theory introduces without saying what it is.</summary>
    Opaque,
    Type,
}

/// <summary>What a name in a theory stands for. Its terms and types stay text until they are needed.</summary>
internal sealed class Definition(string name, DefinitionKind kind, TheoryScope scope)
{
    public string Name => name;

    public DefinitionKind Kind => kind;

    /// <summary>Where the names in its equations are looked up.</summary>
    public TheoryScope Scope { get; private set; } = scope;

    /// <summary>Each stands at the start of an equation or of the term, and is never moved.</summary>
    public List<TermScanner> Equations { get; init; } = [];

    /// <summary>The number of arguments, or -1 for a constructor whose declaration is not at hand.</summary>
    public int Arity { get; set; }

    /// <summary>Reads the declared type. For a type, that is what it is a synonym of.</summary>
    public Func<HolType>? Type { get; set; }

    /// <summary>A type's variables.</summary>
    public List<string> Variables { get; init; } = [];

    /// <summary>A datatype's constructors, or a record's fields.</summary>
    public List<Definition> Members { get; } = [];

    /// <summary>The record of a field.</summary>
    public Definition? Owner { get; init; }

    /// <summary>Why an opaque constant has no value, as the rest of a sentence that begins with its name.</summary>
    public string? Obstacle { get; init; }

    public Func<HolCall, HolValue>? Compute { get; init; }

    /// <summary>Whether it is an automaton, grammar or parser once it has its arguments, or the type of one.</summary>
    public bool YieldsModel { get; set; }

    /// <summary>The same text, read in an interpretation of its locale.</summary>
    public Definition In(TheoryScope instance)
    {
        var copy = (Definition)MemberwiseClone();
        copy.Scope = instance;
        return copy;
    }

    public int IndexOf(string member)
    {
        int index = Members.Count - 1;
        while (index >= 0 && Members[index].Name != member)
        {
            index--;
        }

        return index;
    }
}
