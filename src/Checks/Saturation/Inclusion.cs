namespace Blockfree.Checks;

/// <summary>
/// Searches post* minus pre* for the configuration with the shortest word. It reads stacks from the top in both automata
/// at once: a head of the first, and the set of controls that the second can be in. The empty set rejects whatever lies
/// below. Smaller sets reject more, so each head keeps an antichain (De Wulf, Doyen, Henzinger and Raskin, 2006).
/// </summary>
/// <param name="reachable">The weighted saturation, which has to be complete unless there is a survey.</param>
/// <param name="survey">Where the model has one, it stands in for pre*.</param>
internal sealed class Inclusion(PostStar reachable, Survey? survey)
{
    private const int Accepts = -1;

    private readonly NormalForm form = reachable.Form;
    private readonly PreStar facts = reachable.Facts;
    private readonly Agenda agenda = new();
    private readonly List<Reading> readings = [];
    private readonly Dictionary<Pair, double> cheapest = [];
    private readonly Lists<int> antichains = new();
    private readonly WordInterner<int> sets = new();
    private readonly Dictionary<Pair, int> successors = [];
    private readonly List<int> members = [];
    private long setSizes;

    /// <summary>The run of a shortest word after which the model cannot mark.</summary>
    /// <param name="trapped">The first reachable head that can neither mark nor be popped. No later head needs a look.</param>
    public int ShortestRun(int trapped)
    {
        foreach (int head in reachable.Heads.TakeWhile(head => head != trapped).Append(trapped).Where(IsKnown))
        {
            members.Clear();
            Offer(new Reading(
                head, Collect(form.ControlAt(head), form.TopOf(head)) ? InternMembers() : Accepts, Cost: 0, RunTable.Empty, Above: -1));
        }

        while (agenda.TryPeek(out int number))
        {
            agenda.Take();
            if (sets[readings[number].Set].IsEmpty)
            {
                return RunOf(number);
            }

            ReadOn(number);
        }

        throw new InvalidOperationException("A trapped head was not found again.");
    }

    /// <summary>Whether a head can neither mark nor be popped.</summary>
    public bool IsTrapped(int head)
    {
        members.Clear();
        return IsKnown(head) && Collect(form.ControlAt(head), form.TopOf(head)) && members.Count == 0;
    }

    /// <summary>A survey has no heads in the middle of an edge. Those lead on to a plain one without an event.</summary>
    private bool IsKnown(int head) => survey is null || form.IsPlain(head);

    private void ReadOn(int number)
    {
        Reading reading = readings[number];
        form.Budget.CheckTime();
        foreach (int earlier in antichains[reading.Head])
        {
            if (IsSubset(sets[earlier].AsSpan(), sets[reading.Set].AsSpan()))
            {
                return;
            }
        }

        antichains.Add(reading.Head, reading.Set);
        foreach (PreStar.Arc arc in facts.ArcsInto[reading.Head])
        {
            int set = arc.Below == NormalForm.Move.Swaps ? reading.Set : After(reading.Set, new SymbolId(arc.Below));
            Offer(new Reading(arc.From, set, reading.Cost + arc.Cost, arc.Run, number));
        }
    }

    private void Offer(Reading reading)
    {
        var key = new Pair(reading.Head, reading.Set);
        if (reading.Set != Accepts && !(cheapest.TryGetValue(key, out double cost) && cost <= reading.Cost))
        {
            form.Budget.Check(Math.Max(readings.Count + successors.Count, setSizes / 16), "sets of states");
            cheapest[key] = reading.Cost;
            agenda.Add(readings.Count, facts.CostOf(reading.Head) + reading.Cost);
            readings.Add(reading);
        }
    }

    private int After(int set, SymbolId symbol)
    {
        var key = new Pair(set, symbol.Index);
        if (!successors.TryGetValue(key, out int next))
        {
            members.Clear();
            successors[key] = next = sets[set].All(control => Collect(control, symbol)) ? InternMembers() : Accepts;
        }

        return next;
    }

    /// <summary>Adds the exits of a head to the members, unless it marks.</summary>
    private bool Collect(int control, SymbolId top)
    {
        if (survey is not null)
        {
            return survey.CollectExits(control, top, members);
        }

        int head = form.Head(control, top);
        if (facts.Marks(head))
        {
            return false;
        }

        foreach (PreStar.Exit exit in facts.ExitsOf(head))
        {
            members.Add(exit.Control);
        }

        return true;
    }

    private int InternMembers()
    {
        int[] set = [.. members.Distinct().Order()];
        int known = sets.Count;
        int number = sets.Intern(set);
        setSizes += number == known ? set.Length : 0;
        return number;
    }

    private int RunOf(int number)
    {
        int run = reachable.RunToHead(readings[number].Head);
        for (; number >= 0; number = readings[number].Above)
        {
            run = form.Runs.Join(run, readings[number].Run);
        }

        return run;
    }

    private static bool IsSubset(ReadOnlySpan<int> small, ReadOnlySpan<int> large)
    {
        int found = 0;
        for (int i = 0; found < small.Length && small.Length - found <= large.Length - i && large[i] <= small[found]; i++)
        {
            found += large[i] == small[found] ? 1 : 0;
        }

        return found == small.Length;
    }

    /// <summary>The top part of a stack, read down to a head: its cost, the run of its last arc, and the reading before that.</summary>
    private readonly record struct Reading(int Head, int Set, double Cost, int Run, int Above);
}
