namespace Blockfree.Formats;

// Blocks, locales and their interpretations.
internal sealed partial class Theory
{
    private readonly Dictionary<string, TheoryScope> locales = new(StringComparer.Ordinal);
    private readonly Stack<TheoryScope> blocks = new();

    /// <summary>The locale or context whose head is being read, and which the next <c>begin</c> opens.</summary>
    private TheoryScope? pending;

    private TheoryScope Current => blocks.TryPeek(out TheoryScope? scope) ? scope : Scope;

    private void ReadStructure(string word, int start)
    {
        switch (word)
        {
            case "locale" or "class" when isTheory && TakeName() is { } name:
                ReadParents(pending = Locale(name));
                break;
            case "context" or "experiment" when isTheory:
                pending = TakeName() is { } target ? Locale(target) : new TheoryScope(Current, null);
                break;
            case "fixes" or "for" when pending is not null:
                foreach ((string Name, TermScanner? Type) name in ReadNames())
                {
                    pending.Parameters.Add(Opaque(name, pending, "is a parameter, so it has no value here; "
                        + "interpret the locale, and pick the model by the interpretation's name"));
                    pending.Add(name.Name, start, pending.Parameters[^1]);
                }

                break;
            case "begin":
                blocks.Push(pending is null or { Name: null, Parameters: [] } ? Current : pending);
                outer.RequireShallow(blocks.Count);
                pending = null;
                break;
            case "end":
                blocks.TryPop(out _);
                break;
            case "interpretation" or "global_interpretation":
                ReadInterpretation(start);
                break;
            case "instantiation" or "overloading" or "notepad" or "bundle" or "sublocale" or "lemmas" or "corollary"
                or "proposition":
                pending = null;
                break;
        }
    }

    /// <summary>A locale of another file is known only by what this one adds to it.</summary>
    private TheoryScope Locale(string name)
    {
        name = name[(name.LastIndexOf('.') + 1)..];
        return locales.TryGetValue(name, out TheoryScope? known) ? known : locales[name] = new TheoryScope(Scope, name);
    }

    /// <summary>The scope of the command that goes on here, which <c>(in locale)</c> may name after any tags.</summary>
    private TheoryScope Target()
    {
        pending = null;
        while (outer.Text is "%" or "\\<^marker>" && outer.Take(TermToken.Other))
        {
            outer.Advance();
        }

        if (outer.Kind != TermToken.OpenRound || !Next.Is("in"))
        {
            return Current;
        }

        outer.MoveTo(Next.End);
        TheoryScope target = TakeName() is { } name ? Locale(name) : Scope;
        outer.SkipTerm();
        outer.Expect(TermToken.CloseRound, "')'");
        return target;
    }

    private void ReadParents(TheoryScope locale)
    {
        for (bool goesOn = outer.Take(TermToken.Equals); goesOn && TakeName() is { } name; goesOn = outer.Take("+"))
        {
            bool isPlain = locales.ContainsKey(name) && outer.Symbol is "+" or null && !AtFurtherName
                && outer.Kind is not (TermToken.Quotation or TermToken.Number) && !outer.Is("for")
                && !outer.Is("where");
            locale.HasUnknownParameters |= !isPlain || Locale(name).HasUnknownParameters;
            if (outer.Text is not ":")
            {
                TheoryScope[] further = [.. Locale(name).Lineage.Except(locale.Lineage)];
                fuel.Spend(further.Length + locale.Lineage.Count, outer.Start);
                locale.Lineage.InsertRange(locale.Lineage.Count - 1, further);
            }

            while (outer.Symbol != "+" && outer.Kind != TermToken.End
                && (outer.Kind != TermToken.Word || AtFurtherName))
            {
                outer.SkipPiece();
            }
        }
    }

    /// <summary>Reads <c>name: locale arguments where parameter = argument</c>.</summary>
    private void ReadInterpretation(int start)
    {
        TheoryScope scope = Target();
        string? name = TakeName();
        string prefix = "";
        if (outer.Text is "?" or "!")
        {
            outer.Advance();
        }

        if (outer.Text is ":" && outer.Take(TermToken.Other))
        {
            (prefix, name) = (name + ".", TakeName());
        }

        if (name is null || !locales.TryGetValue(name, out TheoryScope? locale))
        {
            return;
        }

        Definition[] parameters =
            locale.HasUnknownParameters ? [] : [.. locale.Lineage.SelectMany(part => part.Parameters)];
        Dictionary<string, TermScanner> terms = ReadArguments([.. parameters.Select(p => p.Name).Distinct()]);
        Dictionary<Definition, Definition> arguments = parameters.Where(p => terms.ContainsKey(p.Name)).ToDictionary(
            p => p,
            p => new Definition(p.Name, DefinitionKind.Term, scope) { Equations = [terms[p.Name]], Type = p.Type });
        TheoryScope instance = locale.Instantiate(arguments, steps => fuel.Spend(10L * steps, start));
        foreach ((string member, _, Definition meaning) in instance.Lineage.SelectMany(part => part.Entries))
        {
            if (meaning.Kind is DefinitionKind.Equations or DefinitionKind.Abbreviation)
            {
                Publish(prefix + member, meaning, scope.Home, outer.Start, start);
            }
        }
    }

    /// <summary>The terms for the parameters, first by their order and then by their names.</summary>
    private Dictionary<string, TermScanner> ReadArguments(string[] parameters)
    {
        var terms = new Dictionary<string, TermScanner>(StringComparer.Ordinal);
        int place = 0;
        while (AtFurtherName || outer.Kind is TermToken.Quotation or TermToken.Number || outer.Text is "_")
        {
            terms[parameters.ElementAtOrDefault(place++) ?? ""] = outer.TakePart();
        }

        while ((outer.Is("where") || outer.Is("and")) && outer.Take(TermToken.Word)
            && TakeName() is { } parameter && outer.Take(TermToken.Equals))
        {
            terms[parameter] = outer.TakePart();
        }

        return terms;
    }
}
