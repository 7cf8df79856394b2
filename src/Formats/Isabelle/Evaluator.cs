using Bindings = System.Collections.Immutable.ImmutableDictionary<string, Blockfree.Formats.HolValue>;

namespace Blockfree.Formats;

/// <summary>
/// Evaluates the definitions that one model needs, arguments first. What it cannot evaluate it refuses.
/// </summary>
internal sealed class Evaluator
{
    private readonly Dictionary<Definition, Term> terms = [];
    private readonly Dictionary<Definition, HolValue> constants = [];
    private readonly HashSet<Definition> doubted = [];

    public Evaluator(Source source)
    {
        (Fuel, Values) = (new Fuel(source), new HolValues(source));
        Names = new HolNames(Values, Fuel);
    }

    public Fuel Fuel { get; }

    public HolValues Values { get; }

    public HolNames Names { get; }

    public TypeInference Types => field ??= new TypeInference(this);

    public Term TermOf(Definition definition) =>
        terms.TryGetValue(definition, out Term? term) ? term : terms[definition] = TermReader.Read(definition, Values);

    /// <summary>The value of a constant of the theory that is used at an offset.</summary>
    public HolValue ValueOf(Definition definition, int at) =>
        definition.Obstacle is { } obstacle ? throw Error(at, $"{definition.Name} {obstacle}")
        : constants.TryGetValue(definition, out HolValue? known) ? known
        : constants[definition] = Evaluate(TermOf(definition), Bindings.Empty);

    public HolValue Apply(HolValue function, HolValue argument, int at)
    {
        using Fuel.Level level = Fuel.Enter(at);
        if (function.Head is Func<HolValue, int, HolValue> apply)
        {
            return apply(argument, at);
        }

        if (function is not { Kind: HolKind.Constructed, Declaration: { } head } || function.Items.Length == head.Arity)
        {
            throw Error(at, $"{Names.Brief(function, at)} takes no argument; is a comma missing?");
        }

        Fuel.Spend(function.Items.Length, at);
        return Values.Construct(head, [.. function.Items, argument]);
    }

    public ModelFormatException Error(int at, string reason) => Fuel.Source.Error(at, reason);

    private HolValue Evaluate(Term term, Bindings bound)
    {
        using Fuel.Level level = Fuel.Enter(term.At);
        return term switch
        {
            Term.Literal literal => literal.Value,
            Term.Name name => bound.GetValueOrDefault(name.Text) ?? Constant(name),
            Term.Application call => Call(call, bound),
            Term.Annotated annotated => Evaluate(annotated.Inner, bound),
            Term.Compound compound => Compound(compound, bound),
            Term.Function function => Closure(function, bound),
            Term.Update update => Updated(update, Evaluate(update.Original, bound), Evaluate(update.Value, bound)),
            _ => throw Error(term.At, "expected a term"),
        };
    }

    private HolValue Compound(Term.Compound term, Bindings bound) =>
        Values.Of(term, Array.ConvertAll(term.Items, item => Evaluate(item, bound)));

    private HolValue Call(Term.Application call, Bindings bound)
    {
        HolValue callee = Evaluate(call.Callee, bound);

        // What value prints is in normal form, and comes with its type. Anything else may have been typed in.
        if (call.Callee is Term.Name { Owner: not { Kind: DefinitionKind.Term, Type: not null } }
            && callee is { Kind: HolKind.Constructed, Declaration: { Arity: < 0 } head } && doubted.Add(head))
        {
            Fuel.Source.Warn(call.At, $"the file does not declare {head.Name}, so it is read as a constructor; "
                + "if it is a function, define it in a theory");
        }

        return Apply(callee, Evaluate(call.Argument, bound), call.Argument.At);
    }

    private HolValue Constant(Term.Name name) => name.Meaning switch
    {
        null when name.Owner.Scope.IsOpen && !HolLibrary.IsUnevaluated(name.Text) =>
            Values.Construct(Values.Undeclared(name.Text, name.Owner.Scope), []),
        null => throw Error(name.At, $"{name.Text} has no definition or datatype earlier in this file, so it "
            + IsabelleText.NotEvaluated),
        { Compute: { } compute } primitive =>
            Curried(primitive.Arity, [], (arguments, _) => compute(new HolCall(this, name, arguments))),
        { Kind: DefinitionKind.Field } => Values.Function((record, at) => record.Items[IndexIn(record, name, at)]),
        var definition => ValueOf(definition, name.At),
    };

    private HolValue Curried(int arity, HolValue[] given, Func<HolValue[], int, HolValue> body, int at = 0) =>
        given.Length == arity
            ? body(given, at)
            : Values.Function((argument, place) => Curried(arity, [.. given, argument], body, place));

    private HolValue Closure(Term.Function function, Bindings outer) =>
        Curried(function.Clauses[0].Patterns.Length, [], (arguments, at) =>
        {
            foreach ((Term[] patterns, Term body) in function.Clauses)
            {
                Bindings bound = outer;
                if (MatchAll(patterns, arguments, ref bound))
                {
                    return Evaluate(body, bound);
                }
            }

            throw Error(at, $"no {function.What} matches {Names.Brief(arguments, at)}");
        });

    private int IndexIn(HolValue record, Term.Name field, int at) => record.Kind == HolKind.Record
        ? Records.IndexOf(record.Declaration!, field, Fuel.Source)
        : throw Names.Unexpected(record, $"a record with the field {field.Text}", at);

    private HolValue Updated(Term.Update update, HolValue record, HolValue value)
    {
        int index = IndexIn(record, update.Field, update.At);
        (HolValue[] fields, int[] places) = ([.. record.Items], [.. record.Places!]);
        (fields[index], places[index], places[^1]) = (value, update.Value.At, update.At);
        return Values.Record(record.Declaration!, fields, places);
    }

    private bool MatchAll(Term[] patterns, HolValue[] values, ref Bindings bound)
    {
        bool matches = patterns.Length == values.Length;
        for (int i = 0; matches && i < patterns.Length; i++)
        {
            matches = Match(patterns[i], values[i], ref bound);
        }

        return matches;
    }

    private bool Match(Term pattern, HolValue value, ref Bindings bound)
    {
        using Fuel.Level level = Fuel.Enter(pattern.At);
        switch (pattern)
        {
            case Term.Variable variable:
                bound = bound.SetItem(variable.Text, value);
                return true;
            case Term.Annotated annotated:
                return Match(annotated.Inner, value, ref bound);
            case Term.Compound compound:
                return (compound.Kind, compound.Record) == (value.Kind, value.Declaration)
                    && MatchAll(compound.Items, value.Items, ref bound);
            case Term.Application { Callee: Term.Name } successor:
                return value.Kind == HolKind.Number && value.Number > 0
                    && Match(successor.Argument, Values.Number(value.Number - 1, pattern.At), ref bound);
            case Term.Application { Callee: Term.Application { Callee: Term.Name } first } rest:
                Fuel.Spend(value.Items.Length, pattern.At);
                return value is { Kind: HolKind.List, Items: [var head, .. var tail] }
                    && MatchAll([first.Argument, rest.Argument], [head, Values.List(tail)], ref bound);
            case Term.Application call:
                return value is { Kind: HolKind.Constructed, Items: [.. var others, var last] } && MatchAll(
                    [call.Callee, call.Argument], [Values.Construct(value.Declaration!, others), last], ref bound);
            default:
                return Evaluate(pattern, Bindings.Empty).Id == value.Id;
        }
    }
}
