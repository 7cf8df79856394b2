using Bindings = System.Collections.Immutable.ImmutableDictionary<string, Blockfree.Formats.HolType>;

namespace Blockfree.Formats;

/// <summary>
/// Finds types by unification, one definition at a time. It runs only for the few terms whose value depends on their
/// type, such as <c>UNIV</c> and <c>0 - 1</c>.
/// </summary>
internal sealed class TypeInference(Evaluator evaluator)
{
    /// <summary>Datatypes within each other that go deeper than this are recursive.</summary>
    private const int DeepestEnumeration = 32;

    private readonly Dictionary<Definition, HolType> inferred = [];
    private readonly Dictionary<Term, HolType> sites = new(ReferenceEqualityComparer.Instance);
    private readonly Fuel fuel = evaluator.Fuel;

    public HolType Of(Term.Name site)
    {
        Inferred(site.Owner);
        return sites[site].Resolved;
    }

    /// <summary>All values of a datatype without recursion or of a product, in the order of the declarations.</summary>
    public IReadOnlyList<HolValue> ValuesOf(HolType type, Term.Name site, int depth = 0)
    {
        type = type.Resolved;
        if (type.Is("prod") && type.Arguments.Length == 2 && depth < DeepestEnumeration)
        {
            return [.. Tuples(type.Arguments, site, depth).Select(pair => evaluator.Values.Pair(pair[0], pair[1]))];
        }

        if (type.Declaration is not { Members: [{ Kind: DefinitionKind.Constructor }, ..] } datatype
            || depth >= DeepestEnumeration)
        {
            throw evaluator.Error(site.At, type.Declaration is { } other
                ? $"this needs UNIV of the type {other.Name}, which is no finite datatype"
                : "this needs UNIV of a type that is not known here; name a datatype, as in UNIV :: t set");
        }

        List<HolValue> all = [];
        foreach (Definition constructor in datatype.Members)
        {
            HolType[] arguments = [.. Enumerable.Range(0, constructor.Arity).Select(_ => HolType.Fresh())];
            Unify(arguments.Aggregate(TypeOf(constructor, site.At), (f, a) => Result(f, a, site.At)), type, site.At);
            all.AddRange(
                Tuples(arguments, site, depth).Select(items => evaluator.Values.Construct(constructor, items)));
        }

        return all;
    }

    private List<HolValue[]> Tuples(HolType[] types, Term.Name site, int depth)
    {
        List<HolValue[]> tuples = [[]];
        foreach (HolType type in types)
        {
            IReadOnlyList<HolValue> choices = ValuesOf(type, site, depth + 1);
            fuel.Spend((long)tuples.Count * choices.Count * types.Length, site.At);
            tuples = [.. tuples.SelectMany(_ => choices, (first, last) => (HolValue[])[.. first, last])];
        }

        return tuples;
    }

    private HolType Inferred(Definition definition)
    {
        if (!inferred.TryGetValue(definition, out HolType? type))
        {
            Term term = evaluator.TermOf(definition);
            inferred[definition] = type = definition.Type is { } read ? Copy(read(), [], term.At) : HolType.Fresh();
            Unify(type, Infer(term, Bindings.Empty), term.At);
        }

        return type;
    }

    /// <summary>The type of a constant at one use, with variables of its own.</summary>
    private HolType TypeOf(Definition? constant, int at) =>
        constant?.Type is { } read ? Copy(read(), [], at)
        : constant is { Equations.Count: > 0 } ? Copy(Inferred(constant), [], at)
        : HolType.Fresh();

    private HolType Infer(Term term, Bindings bound)
    {
        using Fuel.Level level = fuel.Enter(term.At);
        switch (term)
        {
            case Term.Literal literal:
                return TypeOf(literal.Value, term.At);
            case Term.Variable variable:
                return bound[variable.Text == "_" ? $"_{term.At}" : variable.Text];
            case Term.Name name:
                return sites[name] = bound.GetValueOrDefault(name.Text) ?? TypeOf(name.Meaning, term.At);
            case Term.Application call:
                return Result(Infer(call.Callee, bound), Infer(call.Argument, bound), call.Argument.At);
            case Term.Annotated annotated:
                return Unify(Copy(annotated.Type, [], term.At), Infer(annotated.Inner, bound), term.At);
            case Term.Compound parts:
                return Composed(parts.Kind, parts.Record, [.. parts.Items.Select(item => Infer(item, bound))], term.At);
            case Term.Update update:
                HolType record = Infer(update.Original, bound);
                HolType part = Result(TypeOf(update.Field.Meaning, term.At), record, term.At);
                Unify(part, Infer(update.Value, bound), term.At);
                return record;
            default:
                return ((Term.Function)term).Clauses.Select(clause => Infer(clause.Patterns, clause.Body, bound))
                    .Aggregate((first, second) => Unify(first, second, term.At));
        }
    }

    private HolType Infer(Term[] patterns, Term body, Bindings bound)
    {
        bound = patterns.Aggregate(bound, Bind);
        return Enumerable.Reverse(patterns)
            .Aggregate(Infer(body, bound), (result, pattern) => HolType.Of("fun", Infer(pattern, bound), result));
    }

    private static Bindings Bind(Bindings bound, Term pattern) => pattern switch
    {
        Term.Variable { Text: var text } => bound.SetItem(text == "_" ? $"_{pattern.At}" : text, HolType.Fresh()),
        Term.Annotated annotated => Bind(bound, annotated.Inner),
        Term.Application call => Bind(Bind(bound, call.Callee), call.Argument),
        Term.Compound parts => parts.Items.Aggregate(bound, Bind),
        _ => bound,
    };

    private HolType TypeOf(HolValue value, int at)
    {
        using Fuel.Level level = fuel.Enter(at);
        return Composed(value.Kind, value.Declaration, Array.ConvertAll(value.Items, item => TypeOf(item, at)), at);
    }

    private HolType Composed(HolKind kind, Definition? head, HolType[] parts, int at)
    {
        HolType type = HolType.Fresh();
        for (int i = 0; i < parts.Length && kind is HolKind.List or HolKind.Set or HolKind.Record; i++)
        {
            Unify(kind == HolKind.Record ? Result(TypeOf(head!.Members[i], at), type, at) : type, parts[i], at);
        }

        return kind switch
        {
            HolKind.Character => HolType.Of("char"),
            HolKind.Tuple => HolType.Of(parts.Length == 0 ? "unit" : "prod", parts),
            HolKind.List => HolType.Of("list", type),
            HolKind.Set => HolType.Of("set", type),
            HolKind.Constructed => parts.Aggregate(TypeOf(head, at), (callee, part) => Result(callee, part, at)),
            _ => type,
        };
    }

    private HolType Result(HolType function, HolType argument, int at) =>
        Unify(HolType.Of("fun", argument, HolType.Fresh()), function, at).Arguments[1];

    /// <summary>The type without synonyms, and with new variables.</summary>
    private HolType Copy(HolType type, Dictionary<object, HolType> variables, int at)
    {
        using Fuel.Level level = fuel.Enter(at);
        type = type.Resolved;
        if (type.Declaration is not { } declaration)
        {
            object key = type.Variable ?? (object)type;
            return variables.TryGetValue(key, out HolType? known) ? known : variables[key] = HolType.Fresh();
        }

        HolType[] arguments = Array.ConvertAll(type.Arguments, argument => Copy(argument, variables, at));
        if (declaration.Type is not { } read)
        {
            return new HolType(declaration, arguments);
        }

        return Copy(read(), declaration.Variables.Distinct().Zip(arguments).ToDictionary(
            pair => (object)pair.First, pair => pair.Second), at);
    }

    private HolType Unify(HolType first, HolType second, int at)
    {
        using Fuel.Level level = fuel.Enter(at);
        (HolType a, HolType b) = (first.Resolved, second.Resolved);
        (a, b) = b.Declaration is null ? (b, a) : (a, b);
        if (a == b)
        {
            return first;
        }

        bool areAlike = a.Declaration == b.Declaration && a.Arguments.Length == b.Arguments.Length;
        if (a.Declaration is null ? Holds(b, a, at) : !areAlike)
        {
            throw evaluator.Error(
                at, $"the types do not agree: {a.Declaration?.Name ?? "a variable"} against {b.Declaration?.Name}");
        }

        a.Link = a.Declaration is null ? b : null;
        for (int i = 0; i < a.Arguments.Length; i++)
        {
            Unify(a.Arguments[i], b.Arguments[i], at);
        }

        return first;
    }

    private bool Holds(HolType type, HolType variable, int at)
    {
        using Fuel.Level level = fuel.Enter(at);
        return type.Resolved == variable || type.Resolved.Arguments.Any(argument => Holds(argument, variable, at));
    }
}
