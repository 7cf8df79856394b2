namespace Blockfree.Formats;

/// <summary>A term that may be asked for as a model.</summary>
/// <param name="Id">The constant's name, after that of its locale. Null for a term by itself.</param>
/// <param name="Definition">What it stands for.</param>
/// <param name="At">Its offset.</param>
/// <param name="IsModel">Whether its type or its look says that it is a model.</param>
internal sealed record Candidate(string? Id, Definition Definition, int At, bool IsModel);

/// <summary>
/// The declarations of a theory, or the terms that <c>value</c> printed. Lemmas, proofs and texts are passed over.
/// </summary>
internal sealed partial class Theory
{
    /// <summary>The words that end the command before them, even in the middle of a line.</summary>
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Keywords = new HashSet<string>((
        "theory imports begin end definition abbreviation fun primrec function value datatype codatatype record "
        + "type_synonym typedecl typedef consts axiomatization inductive inductive_set coinductive lift_definition "
        + "partial_function primcorec locale class context experiment interpretation global_interpretation sublocale "
        + "instantiation instance overloading notepad bundle lemma lemmas theorem corollary proposition schematic_goal "
        + "termination by apply proof done sorry oops text txt chapter section subsection subsubsection paragraph "
        + "declare term typ thm ML export_code notation no_notation syntax translations hide_const private qualified "
        + "where and for if fixes assumes defines notes constrains includes rewrites unfolding using").Split(' '),
        StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Candidate> candidates = [];
    private readonly TermScanner outer;
    private readonly Fuel fuel;
    private bool isTheory;

    public Theory(Source source)
    {
        (outer, fuel) = (new TermScanner(source, 0, source.Text.Length), new Fuel(source));
        while (outer.Kind != TermToken.End)
        {
            if (isTheory || !ReadPrinted())
            {
                ReadCommand();
            }
        }
    }

    public TheoryScope Scope { get; } = new(null, null) { IsOpen = true };

    public IReadOnlyList<Candidate> Candidates => candidates;

    private bool AtName => outer.Kind == TermToken.Word && !Keywords.Contains(outer.Text);

    /// <summary>
    /// Whether a word goes on with a command. One that begins a line may be a command that is not known.
    /// </summary>
    private bool AtFurtherName =>
        AtName && (outer.Source.Text[outer.Start - 1] != '\n' || Next.Kind == TermToken.Typed);

    private bool AtDeclaration => Next.Kind == TermToken.Typed || Next.Is("where");

    private TermScanner Next => outer.At(outer.End);

    private void ReadCommand()
    {
        (int start, string word) = (outer.Start, outer.Kind == TermToken.Word ? outer.Text.ToString() : "");
        outer.Advance();
        switch (word)
        {
            case "theory":
                (isTheory, Scope.IsOpen, Scope.Name) = (true, false, TakeName());
                break;
            case "definition" or "abbreviation":
                ReadDefinition(word);
                break;
            case "fun" or "primrec" or "function" when isTheory || AtDeclaration:
                Scope.IsOpen = false;
                ReadDefinition(word);
                break;
            case "value":
                ReadValue();
                break;
            case "datatype" or "record" or "type_synonym" or "typedecl":
                ReadType(word);
                break;
            case "consts" or "axiomatization" or "inductive" or "inductive_set" or "coinductive" or "lift_definition"
                or "partial_function" or "primcorec":
                TheoryScope scope = Target();
                ReadNames().ForEach(name => Define(
                    Opaque(name, scope, $"is introduced by {word}, and not by a definition, so it has no value here"),
                    start, start));
                break;
            case "no_notation" or "translations" or "hide_const":
                outer.Source.Warn(start, $"{word} is not followed, so later terms are read as if it were not there");
                break;
            case "notation":
                ReadNames();
                break;
            case "lemma" or "theorem" or "text":
                pending = word == "text" ? pending : null;
                outer.Take(TermToken.Quotation);
                break;
            default:
                ReadStructure(word, start);
                break;
        }
    }

    private string? TakeName()
    {
        if (!AtName && outer.Kind != TermToken.Quotation)
        {
            return null;
        }

        TermScanner part = outer.TakePart();
        return IsabelleText.Identifier(outer.Source.Text.AsSpan(part.Start..part.Limit).Trim());
    }

    /// <summary>Reads <c>a b :: type (syntax) and c</c>, and stops at the name of a fact.</summary>
    private List<(string Name, TermScanner? Type)> ReadNames()
    {
        List<(string Name, TermScanner? Type)> names = [];
        bool wantsName = true;
        for (int typed = 0; ;)
        {
            if (outer.Kind == TermToken.OpenRound || outer.Is("and"))
            {
                (typed, wantsName) = (names.Count, wantsName || outer.Is("and"));
                SkipNotation();
            }
            else if (outer.Take(TermToken.Typed))
            {
                for (TermScanner type = TakeType(); typed < names.Count; typed++)
                {
                    names[typed] = (names[typed].Name, type);
                }
            }
            else if (outer.Kind == TermToken.Quotation ? AtDeclaration
                : (wantsName ? AtName : AtFurtherName) && Next.Text is not (":" or "["))
            {
                names.Add((TakeName()!, null));
                wantsName = false;
            }
            else
            {
                return names;
            }
        }
    }

    /// <summary>Notation with a new sign is refused where it is used, but a known sign would be misread.</summary>
    private void SkipNotation()
    {
        if (Next is var first && first.Text.StartsWith("infix")
            && outer.At(first.End) is { Kind: TermToken.Quotation } text
            && text.Inside() is { Symbol: not null } sign && sign.End == sign.Limit)
        {
            outer.Source.Warn(sign.Start, $"this notation is not followed, so {sign.Text} keeps its usual meaning");
        }

        outer.SkipPiece();
    }

    /// <summary>A type outside a term: a quotation, a word or a variable.</summary>
    private TermScanner TakeType()
    {
        int start = outer.Start;
        return outer.Take("'") ? new TermScanner(outer.Source, start, outer.SkipPiece()) : outer.TakePart();
    }

    /// <summary>The next term of a command, past the name and the attributes of its fact.</summary>
    private TermScanner? TakeTerm()
    {
        while (outer.Kind is not (TermToken.Quotation or TermToken.OpenRecord or TermToken.End)
            && (outer.Kind != TermToken.Word || AtName || outer.Is("where")))
        {
            outer.SkipPiece();
        }

        return outer.Kind == TermToken.Quotation ? outer.TakePart()
            : outer.Kind == TermToken.OpenRecord && isTheory
                ? throw outer.Source.Error(outer.Start, "in a theory, a term stands in double quotes or a cartouche")
                : null;
    }

    private static Definition Opaque((string Name, TermScanner? Type) name, TheoryScope scope, string obstacle) =>
        new(name.Name, DefinitionKind.Opaque, scope)
        {
            Obstacle = obstacle,
            Type = name.Type is { } type ? HolType.Later(type, scope) : null,
        };

    private void ReadDefinition(string command)
    {
        int start = outer.Start;
        TheoryScope scope = Target();
        List<(string Name, TermScanner? Type)> names = ReadNames();
        List<TermScanner> equations = [];
        bool isRecursive = command is not ("definition" or "abbreviation"), hasCondition = false;
        while ((equations.Count == 0 || outer.Take("|")) && TakeTerm() is { } equation)
        {
            equations.Add(equation);
            hasCondition |= outer.Is("if") || (outer.Is("for") && isRecursive);
        }

        if (names.Count == 0 && equations.Count > 0 && Outlook.LeftSide(equations[0]) is { } left)
        {
            names.Add((left.Name, null));
        }

        // An equation of an unknown form belongs to every function of the command, so that it is never left out.
        HashSet<string> declared = [.. names.Select(name => name.Name)];
        ILookup<string, TermScanner> byName = equations.ToLookup(
            equation => Outlook.LeftSide(equation)?.Name is { } name && declared.Contains(name) ? name : "");
        foreach ((string name, TermScanner? type) in equations.Count > 0 ? names : [])
        {
            List<TermScanner> own = [.. byName[""], .. byName[name]];
            fuel.Spend(own.Count, start);
            DefinitionKind kind = command == "abbreviation" ? DefinitionKind.Abbreviation : DefinitionKind.Equations;
            Define(
                own.Count == 0 || hasCondition
                    ? Opaque((name, type), scope, $"has no simple equations, so it {IsabelleText.NotEvaluated}")
                    : Outlook.Define(name, kind, scope, own, type),
                isRecursive ? start : equations[^1].Limit, start);
        }
    }

    /// <summary>A <c>value</c> asks a question, so it defines nothing. But it may write out a model.</summary>
    private void ReadValue()
    {
        TheoryScope scope = Target();
        if (TakeTerm() is { } term)
        {
            AddTerm(term, scope, type: null);
        }
    }

    private void AddTerm(TermScanner term, TheoryScope scope, TermScanner? type)
    {
        Definition definition = Outlook.Define("the term", DefinitionKind.Term, scope, [term], type);
        Add(new Candidate(null, definition, term.Start, definition is { YieldsModel: true, Arity: 0 }));
    }

    private void Define(Definition definition, int from, int at)
    {
        TheoryScope home = definition.Scope.Home;
        if (definition.Equations.Count > 0 && home.Own(definition.Name) is { Equations: [var earlier, ..] } other
            && other.Scope.Home == home)
        {
            throw outer.Source.Error(definition.Equations[0].Start, $"{Spelling.Quote(definition.Name)} is already "
                + $"defined, in line {outer.Source.PlaceOf(earlier.Start).Line}");
        }

        Publish(definition.Name, definition, home, from, at);
    }

    /// <summary>Makes a name known in a locale or the theory, and in the theory also after the locale's name.</summary>
    private void Publish(string name, Definition definition, TheoryScope home, int from, int at)
    {
        home.Add(name, from, definition);
        if (home != Scope)
        {
            Scope.Add(name = $"{home.Name}.{name}", from, definition);
        }

        if (definition is { Arity: 0, Kind: not (DefinitionKind.Constructor or DefinitionKind.Field) })
        {
            Add(new Candidate(name, definition, at, definition.YieldsModel));
        }
    }

    private void Add(Candidate candidate)
    {
        candidates.Add(candidate);
        outer.Source.Check(candidates.Count, "definitions");
    }
}
