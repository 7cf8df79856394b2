namespace Blockfree.Formats;

/// <summary>Reads the equations of one definition, by the priorities of HOL's operators.</summary>
internal sealed partial class TermReader
{
    private const int Comparison = 50;

    private readonly Definition owner;
    private readonly HolValues values;
    private readonly Dictionary<string, (string, Definition?)> meanings = new(StringComparer.Ordinal);
    private TermScanner at;
    private int depth = -1;

    private TermReader(Definition owner, HolValues values) =>
        (this.owner, this.values, at) = (owner, values, owner.Equations[0]);

    /// <summary>The term that a definition stands for, which is a function if it has parameters.</summary>
    public static Term Read(Definition definition, HolValues values)
    {
        var reader = new TermReader(definition, values);
        int start = reader.at.Start;
        (Term[] Patterns, Term Body)[] clauses = [.. definition.Equations.Select(reader.Equation)];
        return clauses is [([], var body)] ? body
            : clauses.All(clause => clause.Patterns.Length == Math.Max(1, clauses[0].Patterns.Length))
                ? reader.Function(start, $"equation of {definition.Name}", clauses)
                : throw reader.Error(
                    start, $"the equations of {definition.Name} must have the same number of arguments");
    }

    /// <summary>How strongly an operator binds, and how strongly its right operand must.</summary>
    private static (int Own, int Right) Priority(string? symbol) => symbol switch
    {
        "⟶" or "⟷" => (25, 25),
        "∨" => (30, 30),
        "∧" => (35, 35),
        "=" or "≠" or "<" or "≤" or ">" or "≥" or "∈" or "∉" or "⊆" => (Comparison, Comparison + 1),
        "∘" => (55, 56),
        "#" or "@" => (65, 65),
        "∪" or "+" or "-" => (65, 66),
        "∩" or "*" or "div" or "mod" => (70, 71),
        "×" => (80, 80),
        "`" => (90, 90),
        "!" => (100, 101),
        _ => (-1, -1),
    };

    private (Term[] Patterns, Term Body) Equation(TermScanner text)
    {
        at = text.At(text.Start);
        List<Term> patterns = [];
        HolType? type = null;
        if (owner.Kind != DefinitionKind.Term)
        {
            bool isBracketed = at.Take(TermToken.OpenRound);
            string form = $"an equation of the form {owner.Name} … = …";
            if (at.Kind != TermToken.Word || IsabelleText.Identifier(at.Text) != owner.Name)
            {
                throw at.Unexpected(form);
            }

            at.Advance();
            type = at.Take(TermToken.Typed) ? HolType.Read(at, owner.Scope) : null;
            if (isBracketed)
            {
                at.Expect(TermToken.CloseRound, "')'");
            }

            while (StartsAtom())
            {
                patterns.Add(Atom());
            }

            if (!at.Take("⟷"))
            {
                at.Expect(TermToken.Equals, form);
            }
        }

        Term body = Expression();
        at.Expect(TermToken.End, "the end of the term");
        return ([.. patterns], type is null || patterns.Count > 0 ? body : new Term.Annotated(body.At, body, type));
    }

    private Term Expression(int weakest = 0)
    {
        at.RequireShallow(++depth);
        Term term = Prefixed() ?? Application();
        while (!at.EndsTerm)
        {
            if (weakest == 0 && at.Take(TermToken.Typed))
            {
                term = new Term.Annotated(term.At, term, HolType.Read(at, owner.Scope));
            }
            else if (at.Symbol is { } symbol && Priority(symbol) is var (own, right) && own >= weakest)
            {
                int place = at.Start;
                at.Advance();
                term = Infix(symbol, place, term, Expression(right));
            }
            else
            {
                break;
            }
        }

        depth--;
        return term;
    }

    /// <summary>
    /// The connectives are choices, since a recursion may rely on the right side not being evaluated.
    /// </summary>
    private Term Infix(string symbol, int place, Term left, Term right) => symbol switch
    {
        "∧" => Choice(left.At, left, right, Truth(place, false)),
        "∨" => Choice(left.At, left, Truth(place, true), right),
        "⟶" => Choice(left.At, left, right, Truth(place, true)),
        _ => Call(symbol, place, left, right) with { At = left.At },
    };

    private Term Application()
    {
        Term term = Atom();
        while (StartsAtom())
        {
            term = at.StartsUpdate ? Update(term) : Apply(term, Atom());
        }

        return term;
    }

    private Term Apply(Term callee, Term argument) =>
        (callee, argument) is (Term.Literal { Value: { Kind: HolKind.Constructed } head }, Term.Literal last)
        && head.Items.Length < head.Declaration!.Arity
            ? new Term.Literal(callee.At, values.Construct(head.Declaration, [.. head.Items, last.Value]))
            : new Term.Application(callee.At, callee, argument);

    private bool StartsAtom() => at.Opens || at.Kind is TermToken.Number or TermToken.String
        || (at.Kind == TermToken.Word ? at.Symbol is null : at.Symbol == "_");

    private Term Atom()
    {
        int start = at.Start;
        if (at.Kind is TermToken.Number or TermToken.String)
        {
            var literal = new Term.Literal(start, values.Literal(at));
            at.Advance();
            return literal;
        }

        return at.Take(TermToken.OpenRound) ? Round(start)
            : at.Take(TermToken.OpenList) ? Collection(start, TermToken.CloseList)
            : at.Take(TermToken.OpenSet) ? Collection(start, TermToken.CloseSet)
            : at.Take(TermToken.OpenRecord) ? Record(start)
            : StartsAtom() ? Word()
            : throw at.Unexpected("a term");
    }

    private Term Word()
    {
        Term.Name name = Name();
        if (name.Text == "CHR")
        {
            HolValue? code = at.Kind is TermToken.Number or TermToken.String ? values.Literal(at) : null;
            code = code is { Items: [var only] } ? only
                : code is { Kind: HolKind.Number } && code.Number <= byte.MaxValue ? values.Character((byte)code.Number)
                : throw at.Unexpected("one character or its code after CHR");
            at.Advance();
            return new Term.Literal(name.At, code);
        }

        return name.Meaning switch
        {
            { Kind: DefinitionKind.Constructor } known => new Term.Literal(name.At, values.Construct(known, [])),
            { Kind: DefinitionKind.Primitive, Name: "Nil" } => new Term.Literal(name.At, values.List([])),

            // A printed value has no declarations, and one of its constructors may well be called take or drop.
            { Kind: DefinitionKind.Primitive, Arity: > 0 } when at.EndsTerm && owner.Scope.IsOpen =>
                name with { Meaning = null },
            _ => name,
        };
    }

    private Term.Name Name()
    {
        var lookup = meanings.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(at.Text, out (string Text, Definition? Meaning) word))
        {
            string text = IsabelleText.Identifier(at.Text);
            lookup[at.Text] = word = (text, owner.Scope.Find(text, at.Start));
        }

        var name = new Term.Name(at.Start, word.Text, word.Meaning, owner);
        at.Advance();
        return name;
    }

    private Term Call(string primitive, int place, params Term[] arguments) =>
        arguments.Aggregate<Term, Term>(new Term.Name(place, primitive, HolLibrary.Find(primitive), owner), Apply);

    private Term.Literal Truth(int place, bool holds) => new(place, values.Truth(holds));

    private ModelFormatException Error(int place, string reason) => at.Source.Error(place, reason);
}
