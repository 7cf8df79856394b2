using static Blockfree.Checks.Derivations;

namespace Blockfree.Checks;

/// <summary>
/// The <see cref="Derivations"/> that show, both ways, that one of the textbook's rewritings has kept the words of a grammar. A
/// nonterminal of the input has the same id in the output.
/// </summary>
internal sealed class Rewritings(Grammar input, Grammar output, Budget budget)
{
    private readonly Evidence evidence = new();
    private readonly Derivations inInput = new(input, budget);
    private readonly Derivations inOutput = new(output, budget);

    private Evidence Forth => evidence.Part("forth");

    private Evidence Back => evidence.Part("back");

    private Proof Proof => new([ConditionName.MarkedLanguage], [input, output], evidence);

    /// <summary>Each fresh nonterminal stands for the right side of its one production, which comes before its use.</summary>
    public Proof OfSplitting()
    {
        int[] inlined = Nones(output);
        foreach ((int index, Production production) in output.Productions.Index())
        {
            int whole = inOutput.Apply(index, part => inlined[part.Index]);
            inlined[production.Left.Index] = IsFresh(production.Left) ? whole : None;
        }

        inOutput.Write(Forth, input);
        inInput.Write(Back, output, id => IsFresh(id) ? inOutput.RightOf(inlined[id.Index]).ToArray() : null);
        return Proof;
    }

    /// <summary>The output has lost the empty word of each nonterminal. A fresh start symbol stands for the old one.</summary>
    public Proof OfRemovingEmptyProductions()
    {
        int[] vanishing = Vanishing();
        for (int index = 0; index < input.Productions.Length; index++)
        {
            int optional = input.Productions[index].Right.Count(symbol => !symbol.IsEvent && vanishing[symbol.Nonterminal.Index] != None);
            for (int choice = 1; choice < 1 << optional; choice++)
            {
                int place = 0;
                inInput.Apply(index, id => vanishing[id.Index] != None && ((choice >> place++) & 1) == 1 ? vanishing[id.Index] : None);
            }
        }

        inOutput.Write(Forth, input, isOptional: Array.ConvertAll(vanishing, fact => fact != None));
        inInput.Write(Back, output, id => IsFresh(id) ? [new GrammarSymbol(input.Start)] : null);
        return Proof;
    }

    /// <summary>Unit productions lead from each nonterminal to its leader and back, and the output has the leader in its place.</summary>
    public Proof OfCollapsing(int[] leaders)
    {
        (int[] toLeader, int[] fromLeader) = (Paths(leaders, toLeader: true), Paths(leaders, toLeader: false));
        foreach ((int index, Production production) in input.Productions.Index())
        {
            int renamed = inInput.Apply(index, id => toLeader[id.Index]);
            if (fromLeader[production.Left.Index] is var path and not None)
            {
                inInput.Apply(path, _ => renamed);
            }
        }

        inOutput.Write(Forth, input, id => [new GrammarSymbol(new NonterminalId(leaders[id.Index]))]);
        inInput.Write(Back, output);
        return Proof;
    }

    private static int[] Nones(Grammar grammar) => [.. Enumerable.Repeat(None, grammar.Nonterminals.Count)];

    private bool IsFresh(NonterminalId id) => id.Index >= input.Nonterminals.Count;

    /// <summary>For each nonterminal, the fact that it derives the empty word.</summary>
    private int[] Vanishing()
    {
        (int[] facts, var users) = (Nones(input), new Lists<int>());
        int[] missing = [.. input.Productions.Select(production => production.Right.Length)];
        foreach ((int index, Production production) in input.Productions.Index())
        {
            foreach (GrammarSymbol symbol in production.Right.Where(symbol => !symbol.IsEvent))
            {
                users.Add(symbol.Nonterminal.Index, index);
            }
        }

        var ready = new Queue<int>(Enumerable.Range(0, missing.Length).Where(index => missing[index] == 0));
        while (ready.TryDequeue(out int index))
        {
            if (input.Productions[index].Left.Index is var left && facts[left] == None)
            {
                facts[left] = inInput.Apply(index, id => facts[id.Index]);
                foreach (int user in users[left])
                {
                    if (--missing[user] == 0)
                    {
                        ready.Enqueue(user);
                    }
                }
            }
        }

        return facts;
    }

    /// <summary>For each nonterminal that is no leader, the fact that it derives its leader, or that its leader derives it.</summary>
    private int[] Paths(int[] leaders, bool toLeader)
    {
        (int[] facts, var units) = (Nones(input), new Lists<Pair>());
        foreach ((int index, Production production) in input.Productions.Index())
        {
            if (production is { Left.Index: var left, Right: [{ IsEvent: false, Nonterminal.Index: var right }] }
                && leaders[left] == leaders[right])
            {
                units.Add(toLeader ? right : left, new Pair(toLeader ? left : right, index));
            }
        }

        var reached = new Queue<int>(leaders.Distinct());
        while (reached.TryDequeue(out int near))
        {
            foreach ((int far, int unit) in units[near])
            {
                if (facts[far] == None && leaders[far] != far)
                {
                    facts[far] = facts[near] == None ? unit
                        : toLeader ? inInput.Apply(unit, _ => facts[near]) : inInput.Apply(facts[near], _ => unit);
                    reached.Enqueue(far);
                }
            }
        }

        return facts;
    }
}
