namespace Blockfree.Checks;

/// <summary>
/// The local proof of steps 1 and 11. The output has the input's states and symbols, and fresh states that do not mark.
/// Every path through fresh states does what an input edge does, and every input edge has such a path on every stack that
/// enables it. So the two go through the same configurations on the same words, and both languages are equal.
/// </summary>
/// <remarks>
/// The kernel's evidence for these steps explores the reachable heads, and this is one pass over the edges. So it serves claims, which
/// judge very many small cases, and models whose evidence outgrows the limit. Its verdicts are not certified.
/// </remarks>
internal sealed class SplittingProof
{
    /// <summary>Paths may share edges. A search that needs more work than this for each symbol of the output has met a cycle.</summary>
    private const int WorkPerSymbol = 16;

    private const int None = -1;

    private readonly Automaton input;
    private readonly Automaton output;
    private readonly int[] states;
    private readonly int[] symbols;
    private readonly int[] events;
    private long work;

    // A word is a shorter word and its last symbol. Each state of the input has an empty word of its own, for what it pops.
    private readonly Interner<Pair> words = new();
    private readonly HashSet<(int Pop, int Event)> beginnings = [];
    private readonly Dictionary<(int Pop, int Event, int Push, int Target), int> edges = [];

    // An edge, with a word that begins with its pop word.
    private readonly HashSet<Pair> covered = [];
    private readonly Dictionary<Pair, int> coveredChildren = [];

    private SplittingProof(Automaton input, Automaton output, Correspondence guess)
    {
        (this.input, this.output, (states, symbols)) = (input, output, guess);
        events = Correspondence.ByName(output.Events, input.Events);
    }

    /// <summary>False only means that this proof does not apply.</summary>
    public static bool Holds(Automaton input, Automaton output, Budget budget) => output.IsOnePopping
        && Correspondence.Guesses(output, input).Any(guess => new SplittingProof(input, output, guess).Check(budget));

    private bool Check(Budget budget)
    {
        if (!KeepsStatesAndSymbols())
        {
            return false;
        }

        HashSet<int> kept = [.. states];
        Pair[] needed = [.. input.Edges.Where(edge => kept.Contains(edge.Source.Index)).Select(Declare)];
        return AllPathsAreEdges(budget) && needed.All(covered.Contains);
    }

    private bool KeepsStatesAndSymbols() =>
        symbols.Count(symbol => symbol >= 0) == input.Symbols.Count
        && symbols[SymbolId.Bottom.Index] == SymbolId.Bottom.Index
        && states[output.Initial.Index] == input.Initial.Index
        && output.States.Ids.All(state =>
            output.IsMarking(state) == (states[state.Index] >= 0 && input.IsMarking(new StateId(states[state.Index]))));

    private Pair Declare(Edge edge, int number)
    {
        int pop = edge.Pop.Select(symbol => symbol.Index).Aggregate(EmptyWord(edge.Source.Index), Append);
        int push = edge.Push.Select(symbol => symbol.Index).Aggregate(EmptyWord(None), Append);
        beginnings.Add((pop, edge.Event.Index));
        edges[(pop, edge.Event.Index, push, edge.Target.Index)] = number;
        return new Pair(number, pop);
    }

    /// <summary>Runs the output from each kept state to the next, on a stack of which it knows only what it has read.</summary>
    private bool AllPathsAreEdges(Budget budget)
    {
        long allowed = WorkPerSymbol * output.Edges.Sum(edge => 1L + edge.Push.Length);
        var paths = new Stack<Path>(output.States.Ids.Where(state => states[state.Index] >= 0)
            .Select(state => new Path(state, EventId.Silent.Index, EmptyWord(states[state.Index]), [])));
        while (paths.TryPop(out Path path))
        {
            foreach (int index in path.Pushed.IsEmpty ? output.EdgesFrom(path.State) : output.EdgesAt(path.State, path.Pushed.Peek()))
            {
                Edge edge = output.Edges[index];
                budget.Check((work += 1 + edge.Push.Length) / WorkPerSymbol, "steps along split edges");

                // What lay on the stack in a kept state has no fresh symbols.
                if (path.Pushed.IsEmpty && symbols[edge.Pop[0].Index] < 0)
                {
                    continue;
                }

                if (work > allowed || Follow(path, edge) is not { } next || (states[next.State.Index] >= 0 && !Credit(next)))
                {
                    return false;
                }

                if (states[next.State.Index] < 0)
                {
                    paths.Push(next);
                }
            }
        }

        return true;
    }

    /// <summary>Null if the edge generates a second event, or one that the input cannot generate on what has been read.</summary>
    private Path? Follow(Path path, Edge edge)
    {
        ImmutableStack<SymbolId> below = path.Pushed.IsEmpty ? [] : path.Pushed.Pop();
        Path next = path with
        {
            State = edge.Target,
            Read = path.Pushed.IsEmpty ? Append(path.Read, symbols[edge.Pop[0].Index]) : path.Read,
            Pushed = edge.Push.Reverse().Aggregate(below, (stack, symbol) => stack.Push(symbol)),
        };
        return edge.Event.IsSilent ? next
            : path.Event < 0 && events[edge.Event.Index] is >= 0 and var @event && IsEnabled(@event, next.Read)
                ? next with { Event = @event }
            : null;
    }

    private bool IsEnabled(int @event, int read)
    {
        for (; read != None && !beginnings.Contains((read, @event)); read = words[read].First)
        {
            work++;
        }

        return read != None;
    }

    /// <summary>Finds the input edges that a whole path stands for: it may have read more than they pop, and put that back.</summary>
    private bool Credit(Path path)
    {
        int push = EmptyWord(None);
        foreach (SymbolId symbol in path.Pushed)
        {
            push = Append(push, symbols[symbol.Index]);
            work++;
        }

        bool found = false;
        for (int pop = path.Read; pop != None && push != None; (pop, push) = (words[pop].First, words[push].First))
        {
            if (edges.TryGetValue((pop, path.Event, push, states[path.State.Index]), out int edge))
            {
                Cover(edge, pop, path.Read);
                found = true;
            }

            if (words[pop].Second != words[push].Second)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>
    /// Notes that the edge has a path on the stacks that begin with <paramref name="read"/>. Once it has one for every symbol
    /// in the last place, that place no longer matters.
    /// </summary>
    private void Cover(int edge, int pop, int read)
    {
        for (; covered.Add(new Pair(edge, read)) && read != pop; read = words[read].First)
        {
            var parent = new Pair(edge, words[read].First);
            if ((coveredChildren[parent] = coveredChildren.GetValueOrDefault(parent) + 1) < input.Symbols.Count)
            {
                return;
            }
        }
    }

    private int EmptyWord(int state) => Append(None, state);

    private int Append(int word, int symbol) => words.Intern(new Pair(word, symbol));

    /// <summary>
    /// Since a kept state, the output has replaced what it read by what it pushed. The event and the word read are the input's.
    /// </summary>
    private readonly record struct Path(StateId State, int Event, int Read, ImmutableStack<SymbolId> Pushed);
}
