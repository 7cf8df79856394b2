using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Lookup;
using Blockfree.Kernel.Outlines;
using Blockfree.Kernel.ParserMap;
using Blockfree.Kernel.RuleTrees;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>The tree of the pop words, breadth first. Each node sorts the rules that pass through it by what comes next.</summary>
    public static RuleTree Tree(ParserModel parser)
    {
        const long GoesOn = 1L << 62;
        (int[] starts, int[] popped, int[] events) = (parser.pop.starts, parser.pop.items, parser.@event);
        (long[] keys, int[] slotEvents, int[] owners) = (new long[events.Length], new int[events.Length], new int[events.Length]);
        for (int rule = 0; rule < keys.Length; rule++)
        {
            keys[rule] = rule;
        }

        (List<int> nodeStarts, List<int> symbols, List<int> slotStarts, int slots) = ([0], [], [0], 0);
        var nodes = new Queue<(int From, int To, int Depth)>([(0, keys.Length, 0)]);
        while (nodes.TryDequeue(out (int From, int To, int Depth) node))
        {
            Span<long> own = keys.AsSpan(node.From..node.To);
            bool isSorted = true;
            for (int i = 0; i < own.Length; i++)
            {
                int rule = (int)(own[i] & int.MaxValue);
                int place = starts[rule] + node.Depth;
                own[i] = (place < starts[rule + 1] ? GoesOn + ((long)popped[place] << 31) : (events[rule] + 1L) << 31) + rule;
                isSorted &= i == 0 || own[i - 1] < own[i];
            }

            if (!isSorted)
            {
                own.Sort();
            }

            int next = 0;
            for (; next < own.Length && own[next] < GoesOn; next++, slots++)
            {
                (slotEvents[slots], owners[slots]) = ((int)(own[next] >> 31) - 1, (int)(own[next] & int.MaxValue));
            }

            for (int first = next; next < own.Length; first = next)
            {
                while (++next < own.Length && own[next] >> 31 == own[first] >> 31)
                {
                }

                symbols.Add((int)((own[first] - GoesOn) >> 31));
                nodes.Enqueue((node.From + first, node.From + next, node.Depth + 1));
            }

            nodeStarts.Add(symbols.Count);
            slotStarts.Add(slots);
        }

        var tree = new RuleTree();
        tree.__ctor(parser, Pairs([.. nodeStarts], [.. symbols]), Pairs([.. slotStarts], slotEvents), owners);
        return tree;
    }

    /// <summary>The end marker, and each event that a rule fixes.</summary>
    public static int[] Lookaheads(ParserModel parser) =>
        [.. parser.@event.Where((_, rule) => parser.fixes[rule] == 1).Append(parser.end).Distinct().Order()];

    /// <summary>The automaton with its state on top of the stack.</summary>
    public static ParserModel AsParser(Kernel.Encoding.Model automaton)
    {
        int count = automaton.source.Length;
        if (automaton.target.Length != count || !IsRegular(automaton.pop, count, 0) || !IsRegular(automaton.push, count, 0))
        {
            return NoParser();
        }

        var copy = new ParserModel();
        copy.__ctor(
            automaton.initial, automaton.marking, -1, Topped(automaton.source, automaton.pop), automaton.@event,
            Topped(automaton.target, automaton.push), []);
        return copy;

        static Rows Topped(int[] states, Rows words)
        {
            (int[] starts, int[] items) = (new int[states.Length + 1], new int[checked(words.items.Length + states.Length)]);
            for (int edge = 0; edge < states.Length; edge++)
            {
                (items[starts[edge]], starts[edge + 1]) = (states[edge], words.starts[edge + 1] + edge + 1);
                words.items.AsSpan(words.starts[edge]..words.starts[edge + 1]).CopyTo(items.AsSpan(starts[edge] + 1));
            }

            return Rows(starts, items);
        }
    }

    public static (ParserMapping Forth, ParserMapping Back) Mappings(ParserModel first, ParserModel second, Evidence evidence)
    {
        (Outline one, Outline other) = (Outline(first), Outline(second));
        return (Make(one.rules, other, evidence.Part("forth")), Make(other.rules, one, evidence.Part("back")));

        static ParserMapping Make(RuleTree from, Outline into, Evidence part)
        {
            var mapping = new ParserMapping();
            mapping.__ctor(from, into, Keys(part.Part("controls")), part["controls.states"], part["controls.fixed"], part["map.symbols"]);
            return mapping;
        }
    }

    public static Kernel.Parsing.Tables ParsingTables(GrammarModel grammar, ParserModel parser, Evidence evidence)
    {
        (int[] left, int count) = (grammar.left, evidence["first.nonterminals"].Length);
        var byLeft = new Groups(count + 1, left.Length, production => (uint)left[production] < count ? left[production] : count);
        (int[] starts, int[] places) = (new int[count + 1], new int[left.Length]);
        for (int nonterminal = 0, next = 0; nonterminal + 1 < starts.Length; starts[++nonterminal] = next)
        {
            foreach (int production in byLeft[nonterminal])
            {
                places[production] = next++;
            }
        }

        var tables = new Kernel.Parsing.Tables();
        tables.__ctor(
            Outline(parser), Firsts(grammar, parser.end, evidence), Added(evidence), evidence["states.symbols"],
            EntriesOf(evidence.Part("reductions")), Rows(starts, byLeft.All.ToArray()), places, EntriesOf(evidence.Part("moves")),
            EntriesOf(evidence.Part("predictions")));
        return tables;
    }

    private static void AskForParsers(Evidence evidence)
    {
        ParserModel nothing = NoParser();
        GrammarModel grammar = Gate.Encode(new GrammarBuilder("S").Build(), new Numbering(null, null, [], null));
        _ = (Mappings(nothing, nothing, evidence), ParsingTables(grammar, nothing, evidence));
    }

    private static ParserModel NoParser() => Gate.Encode(new ParserBuilder("").Build(), new Numbering(null, null, [0], null));

    /// <summary>A parser within a chain comes from a file. The kernel takes any arrays, but the code here needs proper ones.</summary>
    private static bool IsRegular(ParserModel parser)
    {
        (int count, int states) = (parser.@event.Length, parser.marking.Length);
        return !parser.@event.AsSpan().ContainsAnyExceptInRange(-1, int.MaxValue - 1)
            && Array.TrueForAll([parser.pop, parser.push], IsFine);

        bool IsFine(Rows words) => IsRegular(words, count, shortest: 1) && !words.items.AsSpan().ContainsAnyInRange(int.MinValue, -1)
            && words.starts.Take(count).All(start => words.items[start] < states);
    }

    private static bool IsRegular(Rows rows, int count, int shortest)
    {
        bool isRegular = rows.starts is [0, ..] && rows.starts.Length == count + 1 && rows.starts[count] == rows.items.Length;
        for (int row = 0; isRegular && row < count; row++)
        {
            isRegular = (long)rows.starts[row + 1] - rows.starts[row] >= shortest;
        }

        return isRegular;
    }

    /// <summary>The heads that the rules push. A state with a rule for the end marker is claimed to finish.</summary>
    private static Outline Outline(ParserModel parser)
    {
        parser = IsRegular(parser) ? parser : NoParser();
        (int[] starts, int[] pushed, int states) = (parser.push.starts, parser.push.items, parser.marking.Length);
        (var heads, int[] open, int[] finishing) = (new HashSet<Pair>(), new int[states], new int[states]);
        for (int rule = 0; rule < parser.@event.Length; rule++)
        {
            if (starts[rule] + 1 == starts[rule + 1])
            {
                open[pushed[starts[rule]]] = 1;
            }
            else
            {
                heads.Add(new Pair(pushed[starts[rule]], pushed[starts[rule] + 1]));
            }

            if (parser.end >= 0 && parser.@event[rule] == parser.end)
            {
                finishing[parser.pop.items[parser.pop.starts[rule]]] = 1;
            }
        }

        Pair[] sorted = [.. heads];
        Array.Sort(Array.ConvertAll(sorted, head => ((long)head.First << 32) + head.Second), sorted);
        var listed = new Pairs();
        int[] tops = Array.ConvertAll(sorted, head => head.First);
        listed.__ctor(Rows(KeyedRows.StartsOf(tops), Array.ConvertAll(sorted, head => head.Second)), tops);
        var outline = new Outline();
        outline.__ctor(Tree(parser), listed, open, finishing.Contains(1) ? finishing : []);
        return outline;
    }
}
