using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// What the silent run from a head of a DPDA does before it pops that head. Each head is simulated once, and later runs
/// jump over it. A run that meets a head which it has not yet popped repeats itself for ever, however the stack grows.
/// </summary>
internal sealed class SilentRuns(Automaton automaton, Budget budget)
{
    // What a run ends in, where that is not the state that it pops into.
    private const int Stops = -1;
    private const int Endless = -2;
    private const int Running = -3;

    private readonly Dictionary<Pair, Run> runs = [];
    private readonly List<Frame> frames = [];

    /// <summary>Whether the run from a reachable head never ends, and if so whether it visits a marking state.</summary>
    public bool IsEndless(StateId state, SymbolId top, out bool marks)
    {
        Run? result = Enter(state, top);
        while (frames.Count > 0)
        {
            budget.Check(runs.Count, "heads");
            ref Frame frame = ref CollectionsMarshal.AsSpan(frames)[^1];
            if (result is { } inner)
            {
                (frame.End, frame.Marks, frame.Popped) = (inner.End, frame.Marks || inner.Marks, frame.Popped + 1);
            }

            if (frame.End < 0 || frame.Popped == frame.Push.Length)
            {
                result = runs[frame.Head] = new Run(frame.End, frame.Marks);
                frames.RemoveAt(frames.Count - 1);
            }
            else
            {
                result = Enter(new StateId(frame.End), frame.Push[frame.Popped]);
            }
        }

        marks = result?.Marks == true;
        return result?.End == Endless;
    }

    /// <summary>The run from a head if it is known; otherwise null, and a frame that will compute it.</summary>
    private Run? Enter(StateId state, SymbolId top)
    {
        ReadOnlySpan<int> edges = automaton.EdgesAt(state, top);
        edges = edges.IsEmpty ? automaton.EdgesPoppingNothing(state) : edges;
        if (edges.IsEmpty || !automaton.Edges[edges[0]].Event.IsSilent)
        {
            return new Run(Stops, automaton.IsMarking(state));
        }

        var head = new Pair(state.Index, top.Index);
        if (runs.TryGetValue(head, out Run known))
        {
            return known.End == Running ? new Run(Endless, CycleMarks(head)) : known;
        }

        Edge edge = automaton.Edges[edges[0]];
        runs.Add(head, new Run(Running, false));
        ImmutableArray<SymbolId> push = edge.Pop.IsEmpty ? edge.Push.Add(top) : edge.Push;
        frames.Add(new Frame { Head = head, Push = push, End = edge.Target.Index, Marks = automaton.IsMarking(state) });
        return null;
    }

    private bool CycleMarks(Pair head)
    {
        int i = frames.Count - 1;
        while (!frames[i].Marks && frames[i].Head != head)
        {
            i--;
        }

        return frames[i].Marks;
    }

    private readonly record struct Run(int End, bool Marks);

    /// <summary>A head whose edge was taken, and how far the run has popped what that edge pushed.</summary>
    private struct Frame
    {
        public Pair Head;
        public ImmutableArray<SymbolId> Push;
        public int Popped;
        public int End;
        public bool Marks;
    }
}
