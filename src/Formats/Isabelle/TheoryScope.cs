namespace Blockfree.Formats;

/// <summary>The names of a theory, a locale or a context. A name counts from an offset in the file on.</summary>
internal sealed class TheoryScope
{
    /// <summary>Types have a name space of their own.</summary>
    public const string TypePrefix = "type ";

    private readonly Dictionary<string, List<(int From, Definition Meaning)>> names = new(StringComparer.Ordinal);

    /// <param name="outer">Null for the theory itself.</param>
    /// <param name="name">Null for a context without a name.</param>
    public TheoryScope(TheoryScope? outer, string? name) => (Outer, Name, Lineage) = (outer, name, [this]);

    public TheoryScope? Outer { get; }

    public string? Name { get; set; }

    /// <summary>The locales that this one extends, in the order of their parameters, and last itself.</summary>
    public List<TheoryScope> Lineage { get; }

    /// <summary>What <c>fixes</c> introduces, in order.</summary>
    public List<Definition> Parameters { get; } = [];

    /// <summary>Whether the locale extends another in a way that hides the order of its parameters.</summary>
    public bool HasUnknownParameters { get; set; }

    /// <summary>Whether an undeclared name is a constructor, as it is in a file of printed values.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Where a definition made here belongs: a context without a name hands it outward.</summary>
    public TheoryScope Home => Name is null && Outer is not null ? Outer.Home : this;

    public IEnumerable<(string Name, int From, Definition Meaning)> Entries => names
        .SelectMany(pair => pair.Value.Select(entry => (pair.Key, entry.From, entry.Meaning)))
        .OrderBy(entry => entry.From).ThenBy(entry => entry.Key, StringComparer.Ordinal);

    public void Add(string name, int from, Definition meaning)
    {
        names.TryAdd(name, []);
        names[name].Add((from, meaning));
    }

    /// <summary>The last meaning that this very scope gives a name before an offset.</summary>
    public Definition? Own(string name, int at = int.MaxValue)
    {
        List<(int From, Definition Meaning)>? entries = names.GetValueOrDefault(name);
        for (int i = (entries?.Count ?? 0) - 1; i >= 0; i--)
        {
            if (entries![i].From <= at)
            {
                return entries[i].Meaning;
            }
        }

        return null;
    }

    /// <summary>What a name means at an offset: here, further out, or in the library.</summary>
    public Definition? Find(string name, int at)
    {
        if (Declared(name, at) is { } meaning)
        {
            return meaning;
        }

        int dot = name.IndexOf('.', StringComparison.Ordinal);
        TheoryScope theory = this;
        while (dot > 0 && theory.Outer is not null)
        {
            theory = theory.Outer;
        }

        return dot < 0 ? HolLibrary.Find(name)
            : name[..dot] == "local" ? Declared(name[(dot + 1)..], at)
            : name[..dot] == theory.Name ? theory.Declared(name[(dot + 1)..], at)
            : HolLibrary.Find(name);
    }

    /// <summary>A copy of the locale in which the parameters stand for their arguments.</summary>
    public TheoryScope Instantiate(Dictionary<Definition, Definition> arguments, Action<int> spend)
    {
        Dictionary<TheoryScope, TheoryScope> copies =
            Lineage.ToDictionary(scope => scope, scope => new TheoryScope(scope.Outer, scope.Name));
        foreach ((TheoryScope scope, TheoryScope copy) in copies)
        {
            spend(scope.Lineage.Count + scope.names.Count);
            copy.Lineage.InsertRange(
                0, scope.Lineage.SkipLast(1).Select(parent => copies.GetValueOrDefault(parent, parent)));
            foreach ((string name, int from, Definition meaning) in scope.Entries)
            {
                bool isText = meaning.Equations.Count > 0 && meaning.Scope == scope;
                copy.Add(name, from, isText ? meaning.In(copy) : arguments.GetValueOrDefault(meaning, meaning));
            }
        }

        return copies[this];
    }

    /// <summary>What the file itself has declared under a name before an offset.</summary>
    public Definition? Declared(string name, int at)
    {
        for (TheoryScope? scope = this; scope is not null; scope = scope.Outer)
        {
            for (int i = scope.Lineage.Count - 1; i >= 0; i--)
            {
                if (scope.Lineage[i].Own(name, at) is { } meaning)
                {
                    return meaning;
                }
            }
        }

        return null;
    }
}
