using System.Runtime.CompilerServices;

namespace Blockfree.Checks;

/// <summary>
/// Evidence for <c>ParserMap.dfy</c> that a parser has both languages of what step 8, 9 or 10 makes of it. The maps are guessed from
/// the names, so they serve anyone's output that keeps those, and the kernel alone judges them.
/// </summary>
internal static class ParserMaps
{
    private const int None = -1;

    // One proof gives both languages, and they are asked for one after the other.
    private static readonly ConditionalWeakTable<Model, Tuple<WeakReference<Model>, Verdict?>> Answers = [];

    /// <summary>Null unless one model is a parser, and the kernel accepts the maps.</summary>
    public static Verdict? Certify(Model first, Model second, Budget budget)
    {
        if ((first, second) is not ((Parser, Parser or Automaton) or (Automaton, Parser)))
        {
            return null;
        }

        if (!Answers.TryGetValue(second, out Tuple<WeakReference<Model>, Verdict?>? known)
            || !known.Item1.TryGetTarget(out Model? asked) || asked != first)
        {
            Verdict? verdict = Guess(first, second, budget) is { } evidence
                ? Verdict.TryCertify(new Proof([ConditionName.MarkedLanguage, ConditionName.UnmarkedLanguage], [first, second], evidence))
                : null;
            Answers.AddOrUpdate(second, known = Tuple.Create(new WeakReference<Model>(first), verdict));
        }

        return known.Item2;
    }

    private static Evidence? Guess(Model first, Model second, Budget budget) => (first, second) switch
    {
        (Parser parser, Automaton automaton) => ToAutomaton(parser, automaton),
        (Automaton automaton, Parser parser) => ToAutomaton(parser, automaton),
        _ => ToParser((Parser)first, (Parser)second, budget),
    };

    private static Evidence? ToAutomaton(Parser parser, Automaton automaton)
    {
        int[] states = Correspondence.ByName(automaton.States, parser.States);
        return states[automaton.Initial.Index] != parser.Initial.Index ? null : Write(
            [.. states.Index().Where(state => state.Item != None)
                .Select(state => (new Pair(state.Item, None), new Pair(state.Index, None)))],
            [None, .. automaton.Symbols.Skip(1).Select(name => parser.States.Find(name)?.Index ?? None)],
            parser.States.Count);
    }

    /// <summary>The first parser's events keep their ids as their numbers.</summary>
    private static Evidence? ToParser(Parser first, Parser second, Budget budget)
    {
        int[] back = Correspondence.ByName(second.States, first.States);
        if (back[second.Initial.Index] != first.Initial.Index)
        {
            return null;
        }

        int[] forth = Inverse(back, first.States.Count);
        Dictionary<Pair, int> holders = Holders(first, second, back);
        return Write(
            [.. Controls(first, budget).Select(control => (control,
                holders.TryGetValue(control, out int holder) ? new Pair(holder, None) : new Pair(forth[control.First], control.Second)))],
            back,
            first.States.Count);
    }

    /// <summary>Each state that a rule enters, with what is fixed there, unless that is the end marker.</summary>
    private static List<Pair> Controls(Parser parser, Budget budget)
    {
        var controls = new Interner<Pair>();
        controls.Intern(new Pair(parser.Initial.Index, None));
        var silent = new Lists<int>();
        foreach (Rule rule in parser.Rules)
        {
            if (rule.Event.IsSilent)
            {
                silent.Add(rule.Pop[^1].Index, rule.Push[^1].Index);
            }
            else if (rule.Event != parser.EndMarker)
            {
                controls.Intern(new Pair(rule.Push[^1].Index, rule.Fixes ? rule.Event.Index : None));
            }
        }

        for (int i = 0; i < controls.Count; i++)
        {
            budget.Check(controls.Count, "states with a fixed event");
            foreach (int target in silent[controls[i].First])
            {
                controls.Intern(new Pair(target, controls[i].Second));
            }
        }

        return [.. controls.Values];
    }

    /// <summary>
    /// The new states of step 9, by the state and the fixed event that each stands for. A rule that enters one does what a rule
    /// of the first parser does, so they are matched by a hash of their pop words and events.
    /// </summary>
    private static Dictionary<Pair, int> Holders(Parser first, Parser second, int[] back)
    {
        int[] events = Correspondence.ByName(second.Events, first.Events);
        (var entered, var byHash, var holders) = (new bool[back.Length], new Dictionary<long, int>(), new Dictionary<Pair, int>());
        foreach (Rule rule in second.Rules)
        {
            int target = rule.Push[^1].Index;
            if (back[target] == None && !entered[target] && !rule.Event.IsSilent)
            {
                (entered[target], byHash[Hash(events[rule.Event.Index], rule.Pop, back)]) = (true, target);
            }
        }

        foreach (Rule rule in byHash.Count > 0 ? first.Rules : [])
        {
            if (rule.Fixes && byHash.TryGetValue(Hash(rule.Event.Index, rule.Pop, names: null), out int holder))
            {
                holders[new Pair(rule.Push[^1].Index, rule.Event.Index)] = holder;
            }
        }

        return holders;

        static long Hash(long hash, ImmutableArray<StateId> word, int[]? names)
        {
            foreach (StateId state in word)
            {
                hash = unchecked((((hash ^ (hash >>> 29)) + 1) * 6364136223846793005L) + (names?[state.Index] ?? state.Index));
            }

            return hash;
        }
    }

    /// <param name="controls">Each control of the parser, with its image.</param>
    /// <param name="symbols">For each symbol of the other model, one of the parser.</param>
    /// <param name="count">How many symbols the parser has.</param>
    private static Evidence? Write((Pair Own, Pair Image)[] controls, int[] symbols, int count)
    {
        if (Array.Exists(controls, control => control.Image.First == None))
        {
            return null;
        }

        var evidence = new Evidence();
        (evidence["forth.map.symbols"], evidence["back.map.symbols"]) = (Inverse(symbols, count), symbols);
        WriteControls(evidence.Part("back.controls"), Array.ConvertAll(controls, control => (control.Image, control.Own)));
        WriteControls(evidence.Part("forth.controls"), controls);
        return evidence;

        static void WriteControls(Evidence part, (Pair Own, Pair Image)[] all)
        {
            Array.Sort(Array.ConvertAll(all, control => ((long)control.Own.First << 32) + control.Own.Second), all);
            part["starts"] = KeyedRows.StartsOf(Array.ConvertAll(all, control => control.Own.First));
            part["keys"] = Array.ConvertAll(all, control => control.Own.Second);
            part["states"] = Array.ConvertAll(all, control => control.Image.First);
            part["fixed"] = Array.ConvertAll(all, control => control.Image.Second);
        }
    }

    private static int[] Inverse(int[] map, int count)
    {
        int[] inverse = [.. Enumerable.Repeat(None, count)];
        foreach ((int index, int image) in map.Index().Where(entry => entry.Item != None))
        {
            inverse[image] = index;
        }

        return inverse;
    }
}
