using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;
using Theorem = Blockfree.Kernel.Theorems.__default;

namespace Blockfree.Checks;

/// <summary>
/// The way into the verified kernel. The files of this folder are the C# that a certified verdict trusts: they copy
/// the ids of the models into arrays, and pick the theorem for each claim. <see cref="Unpacking"/> is trusted only not to write to them.
/// </summary>
internal static partial class Gate
{
    /// <summary>What can be claimed of one model, in the order of the kernel's <c>Claims</c>.</summary>
    public static ImmutableArray<string> Properties { get; } =
    [
        ConditionName.Deterministic, ConditionName.Accessible, ConditionName.DeadlockFree, ConditionName.LifelockFree,
        ConditionName.Blockfree, ConditionName.Empty,
    ];

    /// <summary>Whether the kernel has a theorem for these claims about so many models.</summary>
    public static bool Knows(IReadOnlyList<string> claims, int modelCount) => modelCount == 1
        ? claims is [ConditionName.Lr1] || (claims.Count > 0 && claims.All(Properties.Contains))
        : modelCount == 2 && claims is [ConditionName.MarkedLanguage or ConditionName.UnmarkedLanguage or ConditionName.EnclosedLanguage]
            or [ConditionName.MarkedLanguage, ConditionName.UnmarkedLanguage];

    public static bool Accepts(Proof proof)
    {
        if (proof.Problem is { } problem)
        {
            return Accepts(proof, problem);
        }

        if (!Knows(proof.Claims, proof.Models.Count) || proof.Numberings.Count != proof.Models.Count)
        {
            return false;
        }

        if (proof.Claims is [ConditionName.MarkedLanguage] && proof.Models.Zip(proof.Numberings, SubjectOf).ToArray() is [{ } from, { } to])
        {
            return Theorem.HasSameMarkedLanguage(from, to, Unpacking.Chain(from, to, proof.Evidence));
        }

        if (proof.Models.Any(model => model is Parser))
        {
            return AcceptsWithParser(proof);
        }

        if (proof.Claims is [ConditionName.Lr1 or ConditionName.EnclosedLanguage] || !proof.Models.All(model => model is Automaton))
        {
            return AcceptsWithGrammar(proof);
        }

        Arrays[] models = [.. proof.Models.Cast<Automaton>().Zip(proof.Numberings, Encode)];
        if (models is [var first, var second])
        {
            if (proof.Claims is [ConditionName.MarkedLanguage, ConditionName.UnmarkedLanguage])
            {
                return Unpacking.BothLanguages(first, second, proof.Evidence) is var (ofFirst, inclusions)
                    && Theorem.HasSameLanguages(first, second, ofFirst, inclusions);
            }

            return proof.Claims is [ConditionName.UnmarkedLanguage] && Theorem.HasSameLanguage(
                first, second, unmarked: true,
                Unpacking.Inclusion(first, second, unmarked: true, proof.Evidence.Part("forth")),
                Unpacking.Inclusion(second, first, unmarked: true, proof.Evidence.Part("back")));
        }

        Claims claims = ClaimsOf(proof.Claims);
        if (proof.Evidence.Columns.Count == 0 && proof.Models is [Automaton { HasLongPops: true }])
        {
            return proof.Claims.All(ParserProperties.Contains) && HasPropertiesAsParser(models[0], claims);
        }

        return proof.Evidence.Columns.Count == 0 && proof.Claims is [ConditionName.Deterministic]
            ? Theorem.IsDeterministic(models[0], Unpacking.Index(models[0]))
            : Theorem.HasProperties(models[0], claims, Unpacking.TablesOf(models[0], proof.Evidence));
    }

    private static Claims ClaimsOf(IReadOnlyList<string> names)
    {
        bool[] asked = [.. Properties.Select(names.Contains)];
        return new Claims(asked[0], asked[1], asked[2], asked[3], asked[4], asked[5]);
    }

    /// <summary>Null for a kind of model of which the kernel knows nothing.</summary>
    private static Kernel.Encoding._ISubject? SubjectOf(Model model, Numbering numbers) => model switch
    {
        Automaton automaton => new Kernel.Encoding.Subject_OfAutomaton(Encode(automaton, numbers)),
        Grammar grammar => new Kernel.Encoding.Subject_OfGrammar(Encode(grammar, numbers)),
        Parser parser => new Kernel.Encoding.Subject_OfParser(Encode(parser, numbers)),
        _ => null,
    };

    public static Kernel.Encoding.Rows Rows(int[] starts, int[] items)
    {
        var rows = new Kernel.Encoding.Rows();
        rows.__ctor(starts, items);
        return rows;
    }

    /// <summary>The arrays of <c>Encoding.dfy</c>.</summary>
    public static Arrays Encode(Automaton automaton, Numbering numbers)
    {
        var marking = new int[(numbers.States?.Max() + 1) ?? automaton.States.Count];
        Array.Fill(marking, -1);
        for (int state = 0; state < automaton.States.Count; state++)
        {
            marking[numbers.Of(new StateId(state))] = automaton.IsMarking(new StateId(state)) ? 1 : 0;
        }

        int count = automaton.Edges.Length;
        (int[] sources, int[] events, int[] targets) = (new int[count], new int[count], new int[count]);
        for (int i = 0; i < count; i++)
        {
            Edge edge = EdgeAt(i);
            (sources[i], events[i], targets[i]) = (numbers.Of(edge.Source), numbers.Of(edge.Event), numbers.Of(edge.Target));
        }

        var model = new Arrays();
        model.__ctor(numbers.Of(automaton.Initial), marking, sources, events, Words(edge => edge.Pop), Words(edge => edge.Push), targets);
        return model;

        Edge EdgeAt(int place) => automaton.Edges[numbers.Edges is null ? place : numbers.Edges[place]];

        Kernel.Encoding.Rows Words(Func<Edge, ImmutableArray<SymbolId>> wordOf)
        {
            var starts = new int[count + 1];
            for (int i = 0; i < count; i++)
            {
                starts[i + 1] = checked(starts[i] + wordOf(EdgeAt(i)).Length);
            }

            var symbols = new int[starts[count]];
            for (int i = 0, next = 0; i < count; i++)
            {
                foreach (SymbolId symbol in wordOf(EdgeAt(i)))
                {
                    symbols[next++] = numbers.Of(symbol);
                }
            }

            return Rows(starts, symbols);
        }
    }
}
