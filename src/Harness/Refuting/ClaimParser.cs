using System.Globalization;
using System.Numerics;
using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>A place where a claim needs a model to be of one of some kinds.</summary>
internal sealed record KindDemand(string User, int Column, ModelTerm Term, Type[] Kinds);

/// <summary>Reads a claim by recursive descent. Only brackets recurse, and their depth is limited.</summary>
/// <param name="text">The claim.</param>
/// <param name="steps">The steps by the names that a claim has for them.</param>
/// <param name="properties">The properties that it may name.</param>
internal sealed class ClaimParser(
    string text, IReadOnlyDictionary<string, Step> steps, IReadOnlyList<ClaimProperty> properties)
{
    private const int MaxDepth = 100;
    private const string Input = "in", Enforce = "enforce";

    private static readonly Type[] Repairable = [typeof(Automaton), typeof(Grammar), typeof(Parser)];

    private static readonly OrderedDictionary<string, LanguageKind> Languages =
        new() { ["same-marked"] = LanguageKind.Marked, ["same-unmarked"] = LanguageKind.Unmarked };

    private static readonly OrderedDictionary<string, (Type[] Kinds, Func<Model, int> Count)> Counts = new()
    {
        ["states"] = (ClaimProperty.Machines, model => model.Size.Nodes),
        ["edges"] = (ClaimProperty.Machines, model => model.Size.Links),
        ["symbols"] = ([typeof(Automaton)], model => ((Automaton)model).Symbols.Count),
        ["rules"] = ([typeof(Parser)], model => model.Size.Links),
        ["nonterminals"] = ([typeof(Grammar)], model => model.Size.Nodes),
        ["productions"] = ([typeof(Grammar)], model => model.Size.Links),
        ["events"] = ([.. ClaimProperty.Machines, typeof(Grammar)], model => model.Events.Count),
    };

    private static readonly Dictionary<string, Func<int, bool>> Relations = new()
    {
        ["<"] = sign => sign < 0,
        ["<="] = sign => sign <= 0,
        ["="] = sign => sign == 0,
        ["!="] = sign => sign != 0,
        [">="] = sign => sign >= 0,
        [">"] = sign => sign > 0,
    };

    private readonly List<ClaimToken> tokens = ClaimScanner.Scan(text);
    private int place;
    private int depth;

    public OrderedDictionary<string, ModelTerm> Terms { get; } = new() { [Input] = new ModelTerm(0, Input, null, null) };

    public OrderedDictionary<string, Atom> Atoms { get; } = [];

    public List<KindDemand> Demands { get; } = [];

    private ClaimToken Next => tokens[place];

    private IEnumerable<string> AtomNames =>
        [.. properties.Select(property => property.Name).Distinct(), .. Languages.Keys, .. Counts.Keys];

    private IEnumerable<string> ModelNames => [Input, Enforce, .. steps.Keys];

    public Formula Parse()
    {
        Formula formula = Equivalences();
        return Next.Kind == ClaimToken.End ? formula : throw Unexpected("&, |, => or <=>");
    }

    private static Formula All(List<Formula> operands) => operands is [var only] ? only : new Conjunction(operands);

    private static Number Fold(List<Number> operands, Func<BigInteger, BigInteger, BigInteger> combine) => operands is [var only]
        ? only
        : @case =>
        {
            BigInteger? result = operands[0](@case);
            for (int i = 1; i < operands.Count && result is { } sofar; i++)
            {
                result = operands[i](@case) is { } next ? combine(sofar, next) : null;
            }

            return result;
        };

    private Formula Equivalences() => Separated("<=>", Implications) is var sides && sides is [var only] ? only : new Equivalence(sides);

    private Formula Implications() =>
        Separated("=>", Disjunctions) is var parts && parts is [var only] ? only : new Implication(All(parts[..^1]), parts[^1]);

    /// <summary>A disjunction is the implication of its last part by the failure of the others, but has no premise.</summary>
    private Formula Disjunctions() => Separated("|", () => All(Separated("&", Negations))) is var parts && parts is [var only]
        ? only
        : new Negation(new Conjunction(parts.ConvertAll(Formula (part) => new Negation(part))));

    private Formula Negations()
    {
        bool negated = false;
        while (Take("!"))
        {
            negated = !negated;
        }

        Formula operand = StartsNumber() ? Shared(Comparison()) : Next.Kind == "(" ? Bracketed(Equivalences) : Shared(Named());
        return negated ? new Negation(operand) : operand;
    }

    /// <summary>A bracket holds a number if a sign of arithmetic or a relation follows it.</summary>
    private bool StartsNumber()
    {
        if (Next.Kind != "(")
        {
            return Next.Kind == ClaimToken.Digits || Counts.ContainsKey(Next.Text);
        }

        int after = place + 1;
        for (int open = 1; open > 0 && after < tokens.Count - 1; after++)
        {
            open += tokens[after].Kind switch { "(" => 1, ")" => -1, _ => 0 };
        }

        return tokens[after].Kind is "+" or "*" || Relations.ContainsKey(tokens[after].Kind);
    }

    private Atom Named()
    {
        ClaimToken name = Name("a property, a number, ! or (", "property", AtomNames);
        if (Languages.TryGetValue(name.Text, out LanguageKind kind))
        {
            return Bracketed(() => Model() is var first && Take(",")
                ? new SameLanguage(name.Text, kind, first, Model())
                : throw Unexpected("a comma and a second model"));
        }

        ClaimProperty property = properties.Where(each => each.Name == name.Text).ToArray() is [var only]
            ? only
            : throw new ClaimFormatException(
                $"more than one property has the name {name.Text}; give your precondition another", name.Column);
        return new HasProperty(property, Demanded(name, Next.Kind == "(" ? Bracketed(Model) : Terms[Input], property.Kinds));
    }

    private Inequality Comparison()
    {
        int start = Next.Column - 1;
        Number left = Sum();
        Func<int, bool> relation = Relations.GetValueOrDefault(Next.Kind) ?? throw Unexpected("+, *, <, <=, =, >= or >");
        place++;
        Number right = Sum();
        string[] words = text[start..(Next.Column - 1)].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return new Inequality(string.Join(' ', words), left, relation, right);
    }

    private Number Sum() => Fold(Separated("+", () => Fold(Separated("*", Factor), BigInteger.Multiply)), BigInteger.Add);

    private Number Factor()
    {
        if (Next.Kind == "(")
        {
            return Bracketed(Sum);
        }

        if (Next.Kind == ClaimToken.Digits)
        {
            var value = BigInteger.Parse(tokens[place++].Text, CultureInfo.InvariantCulture);
            return _ => value;
        }

        ClaimToken name = Name("a number such as states(in)", "number", Counts.Keys);
        (Type[] kinds, Func<Model, int> count) = Counts[name.Text];
        ModelTerm term = Demanded(name, Next.Kind == "(" ? Bracketed(Model) : Terms[Input], kinds);
        return @case => @case.ModelOf(term) is { } model ? count(model) : null;
    }

    private ModelTerm Model()
    {
        ClaimToken name = Name("a model such as in or step1(in)", "model or step", ModelNames);
        if (name.Text == Input)
        {
            return Terms[Input];
        }

        Step? step = steps.GetValueOrDefault(name.Text);
        ModelTerm source = Demanded(name, Bracketed(Model), step is null ? Repairable : [step.Contract.InputType]);
        string whole = $"{name.Text}({source})";
        Terms.TryAdd(whole, new ModelTerm(Terms.Count, whole, source, step));
        return Terms[whole];
    }

    private ModelTerm Demanded(ClaimToken user, ModelTerm term, Type[] kinds)
    {
        Demands.Add(new KindDemand(user.Text, user.Column, term, kinds));
        return term;
    }

    private Atom Shared(Atom atom)
    {
        atom.Index = Atoms.Count;
        Atoms.TryAdd(atom.ToString(), atom);
        return Atoms[atom.ToString()];
    }

    private T Bracketed<T>(Func<T> inner)
    {
        int opening = Next.Column;
        if (!Take("("))
        {
            throw Unexpected("(");
        }

        T result = ++depth <= MaxDepth
            ? inner()
            : throw new ClaimFormatException($"brackets are nested more than {MaxDepth} deep", opening);
        depth--;
        return Take(")") ? result
            : Next.Kind == ClaimToken.End ? throw new ClaimFormatException("this bracket is never closed", opening)
            : throw Unexpected(result is Formula and not Atom ? "&, |, =>, <=> or )" : ")");
    }

    private List<T> Separated<T>(string separator, Func<T> operand)
    {
        List<T> operands = [operand()];
        while (Take(separator))
        {
            operands.Add(operand());
        }

        return operands;
    }

    private bool Take(string kind)
    {
        bool found = Next.Kind == kind;
        place += found ? 1 : 0;
        return found;
    }

    private ClaimToken Name(string expected, string noun, IEnumerable<string> known)
    {
        string name = Next.Text;
        if (known.Contains(name))
        {
            return tokens[place++];
        }

        if (Next.Kind != ClaimToken.Name || AtomNames.Concat(ModelNames).Contains(name))
        {
            throw Unexpected(expected);
        }

        if (known.Contains("step" + name))
        {
            throw new ClaimFormatException($"there is no {noun} {Spelling.Quote(name)}; did you mean step{name}?", Next.Column);
        }

        // Among steps any name is near, and only the list helps.
        string nearest = Spelling.Nearest(name, known) ?? known.MinBy(each => Spelling.Distance(name, each))!;
        bool isFar = Spelling.Nearest(name, known) is null || name.StartsWith("step", StringComparison.Ordinal);
        throw new ClaimFormatException(
            $"there is no {noun} {Spelling.Quote(name)}; did you mean {nearest}?" + (isFar ? $" Known are {string.Join(", ", known)}" : ""),
            Next.Column);
    }

    private ClaimFormatException Unexpected(string expected) => new(
        $"expected {expected}, but {(Next.Kind == ClaimToken.End ? "the claim ends" : "found " + Spelling.Printable(Next.Text))}"
        + (Next.Text is "-" or "−" ? "; there is no subtraction, so add to the other side" : ""),
        Next.Column);
}
