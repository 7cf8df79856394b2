namespace Blockfree.Formats;

// The terms that begin with a sign or a keyword, and the patterns that they bind.
internal sealed partial class TermReader
{
    private Term? Prefixed()
    {
        int start = at.Start;
        string? symbol = at.Symbol;
        if (symbol is not ("-" or "¬" or "if" or "let" or "case" or "λ" or "⋃" or "∀" or "∃"))
        {
            return null;
        }

        at.Advance();
        return symbol switch
        {
            "-" => Call("uminus", start, Expression(81)),
            "¬" => Choice(start, Expression(40), Truth(start, false), Truth(start, true)),
            "if" => Choice(start, Expression(), After("then"), After("else")),
            "let" => Let(start),
            "case" => Case(start),
            "λ" => Abstraction(Parameters()),
            _ => Over(symbol, start),
        };
    }

    private Term After(string symbol)
    {
        at.Expect(symbol);
        return Expression();
    }

    private Term.Application Choice(int start, Term condition, Term then, Term otherwise) => new(
        start,
        new Term.Function(start, "truth value", [([Truth(start, true)], then), ([Truth(start, false)], otherwise)]),
        condition);

    private Term Let(int start)
    {
        List<(Term Pattern, Term Value)> bindings = [];
        do
        {
            bindings.Add((Expression(Comparison + 1), After("=")));
        }
        while (at.Take(";"));

        return Enumerable.Reverse(bindings).Aggregate(After("in"), (body, binding) => new Term.Application(
            start, Function(start, "pattern of this let", [([binding.Pattern], body)]), binding.Value));
    }

    private Term.Application Case(int start)
    {
        Term subject = Expression();
        at.Expect("of");
        List<(Term[], Term)> clauses = [];
        do
        {
            clauses.Add(([Expression(1)], After("⇒")));
        }
        while (at.Take("|"));

        return new Term.Application(start, Function(start, "branch of this case", [.. clauses]), subject);
    }

    /// <summary>A union or a quantifier, over a set or else over the variable's type.</summary>
    private Term Over(string symbol, int start)
    {
        Term first = Parameter();
        return at.Symbol is "∈" or "." || symbol != "⋃"
            ? Bounded(at.Take("∈") ? Expression() : Call("UNIV", start))
            : Call("Union", start, first);

        Term Bounded(Term set) => symbol == "⋃"
            ? Call("Union", start, Call("`", start, Abstraction(first), set))
            : Call(symbol, start, Abstraction(first), set);
    }

    private Term Parameter() => Atom() is var atom && at.Take(TermToken.Typed)
        ? new Term.Annotated(atom.At, atom, HolType.Read(at, owner.Scope))
        : atom;

    private Term[] Parameters()
    {
        List<Term> parameters = [Parameter()];
        while (StartsAtom())
        {
            parameters.Add(Parameter());
        }

        return [.. parameters];
    }

    private Term.Function Abstraction(params Term[] parameters) =>
        Function(parameters[0].At, "pattern of this function", [(parameters, After("."))]);

    private Term.Function Function(int start, string what, (Term[] Patterns, Term Body)[] clauses) => new(start, what,
    [
        .. clauses.Select(clause =>
            (Array.ConvertAll(clause.Patterns, pattern => Pattern(pattern, clauses.Length > 1, 0)), clause.Body)),
    ]);

    /// <summary>
    /// Tells the variables from the constructors. Among alternatives, a constant is never a variable.
    /// </summary>
    private Term Pattern(Term term, bool isAlternative, int level)
    {
        at.RequireShallow(level);
        Term Part(Term part) => Pattern(part, isAlternative, level + 1);
        Term Callee(Term callee) => callee switch
        {
            Term.Name { Meaning: { Kind: DefinitionKind.Primitive, Name: "Suc" or "#" } } => callee,
            Term.Name name => throw Error(name.At, $"{name.Text} is no constructor, so it cannot stand in a pattern"),
            _ => Part(callee),
        };

        return term switch
        {
            Term.Literal => term,
            Term.Name { Meaning: { Kind: DefinitionKind.Abbreviation, Arity: 0 } } when isAlternative => term,
            Term.Name { Meaning: { Kind: DefinitionKind.Equations, Arity: 0 } } when isAlternative => Callee(term),
            Term.Name name => new Term.Variable(name.At, name.Text),
            Term.Annotated annotated => annotated with { Inner = Part(annotated.Inner) },
            Term.Application call => call with { Callee = Callee(call.Callee), Argument = Part(call.Argument) },
            Term.Compound { Kind: not HolKind.Set } parts => parts with { Items = Array.ConvertAll(parts.Items, Part) },
            _ => throw Error(term.At, "expected a pattern of constructors and variables"),
        };
    }
}
