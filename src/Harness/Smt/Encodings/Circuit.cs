namespace Blockfree.Harness;

/// <summary>
/// Writes the least fixed point of a <see cref="RuleSet"/> as a circuit without cycles, whose equations have one solution
/// for each word. Writing "a fact holds iff one of its rules applies" would let a cycle support itself, so that
/// <c>S → S | a</c> derived every word. But a cycle cannot advance in the word: once the facts that hold for all words
/// are left out, its rules have one premise each. So its facts are equivalent, and share one gate for the ways into it.
/// </summary>
internal sealed class Circuit
{
    private const int Unknown = -1;

    private readonly RuleSet rules;
    private readonly Script script;
    private readonly Budget budget;
    private readonly int[] sometimes;
    private readonly int[] always;
    private readonly Groups rulesOf;

    // A gate is a disjunction of conjunctions of gates. Equal gates are written once, and a test is keyed by ~fact.
    private readonly WordInterner<int> conjunctions = new();
    private readonly WordInterner<int> gates = new();
    private readonly HashSet<Variable> declared = [];
    private readonly int[] gateOf;

    public Circuit(RuleSet rules, Script script, Budget budget)
    {
        (this.rules, this.script, this.budget) = (rules, script, budget);
        sometimes = rules.Derive((_, _) => true);
        always = rules.Derive((_, _) => false);
        rulesOf = new Groups(rules.FactCount, rules.RuleCount, rule => rules[rule].Head);
        gateOf = [.. Enumerable.Repeat(Unknown, rules.FactCount)];
    }

    /// <summary>Writes the gates that <paramref name="goal"/> needs, and returns the formula that is true iff it holds.</summary>
    public string Define(int goal)
    {
        if (sometimes[goal] == RuleSet.False || always[goal] != RuleSet.False)
        {
            return sometimes[goal] == RuleSet.False ? "false" : "true";
        }

        foreach (List<int> component in Components(goal))
        {
            int gate = rules.AsTest(component[0]) is { } test
                ? WriteTest(component[0], test.Variable, test.Value)
                : WriteWaysInto(component);
            component.ForEach(fact => gateOf[fact] = gate);
        }

        return NameOf(gateOf[goal]);
    }

    private static string NameOf(int gate) => $"g{gate}";

    private static string Apply(string connective, string[] operands) =>
        operands is [var only] ? only : $"({connective} {string.Join(' ', operands)})";

    /// <summary>The bodies of the fact's rules that apply to some word, without the premises that hold for all.</summary>
    private IEnumerable<int[]> Bodies(int fact) =>
        from rule in rulesOf[fact].ToArray()
        where Array.TrueForAll(rules[rule].Body, premise => sometimes[premise] != RuleSet.False)
        select Array.FindAll(rules[rule].Body, premise => always[premise] == RuleSet.False);

    /// <summary>Gabow's path-based search for strong components, premises first. The caller gives each its gate.</summary>
    private IEnumerable<List<int>> Components(int goal)
    {
        var open = new List<int>();
        var placeInOpen = new Dictionary<int, int>();
        var starts = new Stack<int>();
        var work = new Stack<(int Fact, bool IsFinished)>([(goal, false)]);
        while (work.TryPop(out (int Fact, bool IsFinished) next))
        {
            budget.CheckTime();
            if (gateOf[next.Fact] != Unknown)
            {
                continue;
            }

            if (placeInOpen.TryAdd(next.Fact, open.Count))
            {
                starts.Push(open.Count);
                open.Add(next.Fact);
                work.Push((next.Fact, true));
                foreach (int premise in Bodies(next.Fact).SelectMany(body => body))
                {
                    work.Push((premise, false));
                }
            }
            else if (!next.IsFinished)
            {
                while (starts.Peek() > placeInOpen[next.Fact])
                {
                    starts.Pop();
                }
            }
            else if (starts.Peek() == placeInOpen[next.Fact])
            {
                List<int> component = open[starts.Pop()..];
                open.RemoveRange(open.Count - component.Count, component.Count);
                yield return component;
            }
        }
    }

    private int WriteTest(int fact, Variable variable, int value)
    {
        if (declared.Add(variable))
        {
            script.Declare(variable);
        }

        return Write([~fact], () => $"(= {variable.Name} {variable.Literal(value)})");
    }

    private int WriteWaysInto(List<int> component)
    {
        var ways = new SortedSet<int>();
        foreach (int[] body in component.SelectMany(Bodies))
        {
            int[] inputs = [.. body.Select(premise => gateOf[premise]).Order().Distinct()];
            if (inputs[0] != Unknown)
            {
                ways.Add(conjunctions.Intern(inputs));
            }
            else if (body.Length > 1)
            {
                throw new InvalidOperationException("A rule on a cycle has a second premise that depends on the word.");
            }
        }

        return ways.Count == 1 && conjunctions[ways.Min] is [int only]
            ? only
            : Write([.. ways], () => Apply("or", [.. ways.Select(way => Apply("and", [.. conjunctions[way].Select(NameOf)]))]));
    }

    private int Write(ReadOnlySpan<int> key, Func<string> formula)
    {
        int known = gates.Count;
        int gate = gates.Intern(key);
        if (gate == known)
        {
            script.Command($"(declare-const {NameOf(gate)} Bool) (assert (= {NameOf(gate)} {formula()}))");
        }

        return gate;
    }
}
