using Blockfree.Kernel.Closure;
using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Facts;
using Blockfree.Kernel.Lookup;
using Blockfree.Kernel.Map;
using Blockfree.Kernel.Sides;
using Blockfree.Kernel.StateSets;
using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;
using Index = Blockfree.Kernel.Edges.EdgeIndex;

namespace Blockfree.Checks;

/// <summary>
/// Puts the arrays of some <see cref="Evidence"/> into the kernel's classes, and adds those that follow from them. The arrays
/// may come from a file and hold anything. The kernel trusts none of this.
/// </summary>
internal static partial class Unpacking
{
    private static readonly Lazy<HashSet<string>> Names = new(FindNames);

    /// <summary>Whether an array of this name has a place in the kernel's input.</summary>
    public static bool Reads(string name) => Names.Value.Contains(AsOfFirstPart(WithoutLink(name)));

    private static HashSet<string> FindNames()
    {
        var evidence = new Evidence { Asked = [] };
        Arrays nothing = Gate.Encode(new AutomatonBuilder("").Build(), new Numbering(null, null, [], null));
        AskForGrammars(Unindexed(nothing), evidence);
        _ = (Tables(Unindexed(nothing), evidence), Facts(Unindexed(nothing), evidence.Part("facts")));
        _ = (Inclusion(nothing, nothing, false, evidence.Part("forth")), Inclusion(nothing, nothing, false, evidence.Part("back")));
        _ = (Reader(nothing, evidence), WrittenModel.ReadAny(evidence.Part("next")));
        AskForParsers(evidence);
        _ = Mirrored(Gate.Encode(new ParserBuilder("").Build(), new Numbering(null, null, [0], null)), evidence);
        AskForControl(nothing, evidence);
        return evidence.Asked;
    }

    /// <summary>Sorts the edges by source, top symbol and event.</summary>
    public static Index Index(Arrays model, int unlistedStates = 0)
    {
        Index plain = Unindexed(model);
        (int states, int count) = (model.marking.Length + unlistedStates, model.source.Length);
        var bySource = new Groups(states + 1, count, edge => (uint)model.source[edge] < states ? model.source[edge] : states);
        int[] edges = bySource.All.ToArray();
        long[] keys = Array.ConvertAll(edges, edge => ((long)plain.Top(edge) << 32) + plain.Event(edge) - int.MinValue);
        (int[] groupStarts, int[] events, int[] places) = (new int[states + 1], new int[count], new int[count]);
        (List<int> tops, List<int> memberStarts) = (new(count), new(count + 1));
        int next = 0;
        for (int state = 0; state < states; state++)
        {
            (int first, int length) = (next, bySource[state].Length);
            keys.AsSpan(first, length).Sort(edges.AsSpan(first, length));
            for (; next < first + length; next++)
            {
                (events[next], places[edges[next]]) = (plain.Event(edges[next]), next);
                if (next == first || keys[next] >> 32 != tops[^1])
                {
                    tops.Add((int)(keys[next] >> 32));
                    memberStarts.Add(next);
                }
            }

            groupStarts[state + 1] = tops.Count;
        }

        var index = new Index();
        index.__ctor(model, Pairs(groupStarts, [.. tops]), Rows([.. memberStarts, next], events), edges, places);
        return index;
    }

    /// <summary>The evidence for the properties of an automaton.</summary>
    public static _ITables TablesOf(Arrays automaton, Evidence evidence)
    {
        if (Reader(automaton, evidence) is var (reader, silence, copies))
        {
            return new Tables_OfAReader(reader, silence, Facts(reader.table.edges, evidence.Part("facts")), copies);
        }

        (Table table, Table quiet) = Tables(Index(automaton), evidence);
        return new Tables_Own(table, quiet, Facts(table.edges, evidence.Part("facts")));
    }

    /// <summary>The closed table, and the silent one.</summary>
    public static (Table Table, Table Quiet) Tables(Index edges, Evidence evidence)
    {
        (Sets sets, Pairs heads) = (Sets(evidence), Heads(evidence));
        return (Table(edges, sets, heads, evidence.Part("table")), Table(edges, sets, heads, evidence.Part("silent"), silent: true));
    }

    private static Table Table(Index edges, Sets sets, Pairs heads, Evidence part, bool silent = false, Pairs? crossings = null)
    {
        var table = new Table();
        table.__ctor(
            edges, sets, heads, part["exits"], crossings ?? Pairs(part["crossings.starts"], part["crossings.symbols"]),
            part["crossings.exits"], silent, part["ranks"], part["crossings.ranks"]);
        return table;
    }

    private static Pairs Heads(Evidence part) => Pairs(part["heads.starts"], part["heads.symbols"]);

    private static Kernel.DeadEnds.Losses Losses(Table product, Side leader, Evidence part)
    {
        var losses = new Kernel.DeadEnds.Losses();
        losses.__ctor(
            product, leader, Table(leader.own, product.sets, Heads(part.Part("alone")), part.Part("alone.table")),
            Table(product.edges, product.sets, product.heads, part, crossings: product.crossings), part["beneath"]);
        return losses;
    }

    private static FactList Facts(Index edges, Evidence part)
    {
        var facts = new FactList();
        facts.__ctor(
            edges, part["states"], part["tops"], part["claims"], part["edges"], Rows(part["premises.starts"], part["premises.facts"]),
            part["of-heads"], part["of-states"], part["of-edges"]);
        return facts;
    }

    /// <summary>The reader of a model with its silent table, if the evidence has one.</summary>
    private static (Kernel.Reading.Reader Reader, Table Quiet, int[] Copies)? Reader(Arrays model, Evidence evidence)
    {
        Evidence part = evidence.Part("reader");
        if (part["nodes"] is [] && evidence.Asked is null)
        {
            return null;
        }

        (Table table, Table quiet) = Tables(Index(WrittenModel.Read(part, model.marking), part["tree.symbols"].Length), evidence);
        var reader = new Kernel.Reading.Reader();
        reader.__ctor(
            Unindexed(model), table, Pairs(part["tree.starts"], part["tree.symbols"]), Rows(part["ending.starts"], part["ending.edges"]),
            part["nodes"], part["places"], part["origins"], part["first-copies"]);
        return (reader, quiet, part["copies"]);
    }

    public static _IInclusion Inclusion(Arrays small, Arrays large, bool unmarked, Evidence evidence)
    {
        Kernel.Reading.Reader? ofSmall = Reader(small, evidence.Part("small"))?.Reader,
            ofLarge = Reader(large, evidence.Part("large"))?.Reader;
        _IInclusion inner = OnePopping(ofSmall?.table.edges.model ?? small, ofLarge?.table.edges.model ?? large, unmarked, evidence);
        inner = ofLarge is null ? inner : new Inclusion_InReader(ofLarge, inner);
        return ofSmall is null ? inner : new Inclusion_OfReader(ofSmall, inner);
    }

    /// <summary>The four inclusions of two languages, where the same arrays serve both.</summary>
    public static (Kernel.Reading.Reader? OfFirst, Both Inclusions) BothLanguages(Arrays first, Arrays second, Evidence evidence)
    {
        Kernel.Reading.Reader? reader = Reader(first, evidence.Part("forth.small"))?.Reader;
        (Arrays own, Evidence forth, Evidence back) = (reader?.table.edges.model ?? first, evidence.Part("forth"), evidence.Part("back"));
        return (reader, new Both(
            OnePopping(own, second, false, forth), OnePopping(second, own, false, back),
            OnePopping(own, second, true, forth), OnePopping(second, own, true, back)));
    }

    private static _IInclusion OnePopping(Arrays small, Arrays large, bool unmarked, Evidence evidence)
    {
        var mapping = new Mapping();
        mapping.__ctor(
            Unindexed(small), Unindexed(large), unmarked, evidence["map.states"], evidence["map.symbols"], evidence["map.edges"]);
        if (mapping.states.Length > 0)
        {
            return new Inclusion_ByMap(mapping);
        }

        Evidence own = evidence.Part("edges");
        Index edges = Written(own, evidence["leader.states"].Length);
        (Table table, Table quiet) = Tables(edges, evidence);
        Side leader = SideOf(Index(small, evidence["small.reader.tree.symbols"].Length), evidence.Part("leader"));
        var product = new Kernel.Simulation.Product();
        product.__ctor(
            table, quiet, leader, SideOf(Unindexed(large), evidence.Part("follower")), Losses(table, leader, evidence.Part("losses")),
            unmarked, evidence["follower.marked"], own["answers"], evidence["letters"].FirstOrDefault());
        return new Inclusion_BySimulation(product);

        Side SideOf(Index automaton, Evidence part)
        {
            var side = new Side();
            side.__ctor(
                edges, automaton, part["states"], part["lags"], part["pending"], part["images"],
                Rows(evidence["words.starts"], evidence["words.symbols"]));
            return side;
        }
    }

    private static Rows Rows(int[] starts, int[] items) => Gate.Rows(starts, items);

    /// <summary>
    /// An automaton within the evidence. It starts in state 0, has no marking state, and each of its edges pops one symbol.
    /// </summary>
    private static Index Written(Evidence edges, int stateCount)
    {
        var model = new Arrays();
        model.__ctor(
            0, new int[stateCount], edges["sources"], edges["keys"], Singles(edges["tops"]),
            Rows(edges["push.starts"], edges["push.symbols"]), edges["targets"]);
        return Index(model);
    }

    private static Rows Singles(int[] items) => Rows([.. Enumerable.Range(0, items.Length + 1)], items);

    /// <summary>For a model whose edges the kernel only reads by their numbers.</summary>
    public static Index Unindexed(Arrays model)
    {
        var index = new Index();
        index.__ctor(model, Pairs([], []), Rows([], []), [], []);
        return index;
    }

    private static Sets Sets(Evidence evidence)
    {
        var sets = new Sets();
        sets.__ctor(Rows(evidence["sets.starts"], evidence["sets.positions"]), Array.ConvertAll(evidence["sets.bits"], bits => (uint)bits));
        return sets;
    }

    private static Pairs Pairs(int[] starts, int[] seconds)
    {
        var firsts = new int[seconds.Length];
        for (int i = 0, row = 0; i < firsts.Length; i++)
        {
            while (row + 1 < starts.Length && starts[row + 1] <= i)
            {
                row++;
            }

            firsts[i] = row;
        }

        var pairs = new Pairs();
        pairs.__ctor(Rows(starts, seconds), firsts);
        return pairs;
    }
}
