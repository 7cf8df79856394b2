namespace Blockfree.Checks;

/// <summary>
/// Runs a deterministic automaton event by event, as a controller does. It takes the silent steps after each event at once, and jumps
/// over a silent run that it has seen before, however long. So a step costs no more late in a run than early, apart from silent pops,
/// each of which removes a symbol that an earlier step has pushed. A stepper and its copies belong to one thread.
/// </summary>
public sealed class Stepper
{
    private const int ShownSymbols = 20;

    private readonly Automaton automaton;
    private readonly Budget budget;
    private readonly Alphabet alphabet;
    private readonly int[] letters;
    private readonly PushdownView view;
    private readonly ForcedRuns runs;
    private Place place;

    /// <summary>Starts at the empty word.</summary>
    /// <param name="automaton">The automaton. Its edges may pop any number of symbols.</param>
    /// <param name="budget">The limits of the whole run. The size limit also bounds the height of the stack.</param>
    /// <exception cref="PreconditionException">The automaton is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public Stepper(Automaton automaton, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(automaton);
        (this.automaton, this.budget) = (automaton, budget ?? Budget.Default);
        Check.DeterministicUncertified(automaton, budget).Require("the automaton", ConditionName.Deterministic);
        alphabet = new Alphabet(automaton, automaton);
        letters = alphabet.LettersOf(automaton);
        view = new PushdownView(automaton, alphabet, LanguageKind.Marked, this.budget);
        runs = new ForcedRuns(view, new Stacks(), this.budget);
        place = Take(view.Start, [], 0);
    }

    /// <summary>The events that can come next, in the ordinal order of their names.</summary>
    public IReadOnlyList<string> Enabled => Array.ConvertAll(place.Head.EventMoves.ToArray(), move => alphabet[move.Letter]);

    /// <summary>Whether the word so far is marked. A marking state that the silent steps have passed through counts.</summary>
    public bool IsMarked => place.IsMarked;

    /// <summary>Whether the silent steps never end. Then no event is enabled, and state and stack are from within that run.</summary>
    public bool IsLifelocked => place.Head.IsForced;

    /// <summary>The state after the silent steps.</summary>
    public string State => automaton.States[view.Behind(place.Head.Control).Control];

    /// <summary>The stack after the silent steps, top first, down to the bottom marker. Reading its top does not cost its height.</summary>
    public IEnumerable<string> Stack =>
        view.Behind(place.Head.Control).Read.Concat(place.Stack).Select(symbol => automaton.Symbols[symbol]);

    /// <summary>The number of symbols in <see cref="Stack"/>.</summary>
    public int Height => view.Behind(place.Head.Control).Read.Length + place.Height;

    /// <summary>Takes an event and the silent steps after it. If it is not enabled, this is false and nothing changes.</summary>
    /// <exception cref="LimitExceededException">The budget is used up. The stepper stays where it was.</exception>
    public bool Step(string @event)
    {
        ArgumentNullException.ThrowIfNull(@event);
        if (automaton.Events.Find(@event) is not { } known || place.Head.MovesWith(letters[known.Index]) is not [var move])
        {
            return false;
        }

        place = Take(move, place.Stack.Pop(), place.Height - 1);
        return true;
    }

    /// <summary>A stepper at the same word that goes on by itself, to look ahead or to come back to. This takes constant time.</summary>
    public Stepper Copy() => (Stepper)MemberwiseClone();

    /// <summary>The state, the top of the stack, whether the word is marked, and the enabled events.</summary>
    public override string ToString() =>
        $"state: {State}; stack: {string.Join(' ', Stack.Take(ShownSymbols))}{(Height > ShownSymbols ? " …" : "")}; "
        + $"{(IsMarked ? "marked" : "unmarked")}; enabled: {(Enabled.Count == 0 ? "nothing" : string.Join(' ', Enabled))}";

    /// <summary>Where a move and the silent run after it lead, given the stack without the symbol that the move pops.</summary>
    private Place Take(ViewMove move, ImmutableStack<SymbolId> stack, int height)
    {
        for (int i = move.Push.Length - 1; i >= 0; i--)
        {
            (stack, height) = (stack.Push(move.Push[i]), height + 1);
        }

        bool isMarked = false;
        for (int control = move.Target; ;)
        {
            budget.Check(height, "symbols on the stack");
            ViewHead head = view.At(control, stack.Peek().Index);
            ForcedRun? run = head.IsForced ? runs.RunOf(head) : null;
            isMarked |= run?.Marks ?? head.Marks;
            if (run is null || run.IsEndless)
            {
                return new Place(head, stack, height, isMarked);
            }

            (stack, height) = (stack.Pop(), height - 1);
            foreach (SymbolId symbol in run.StopsAt is { } stop ? run.Under.Append(new SymbolId(stop.Top)) : [])
            {
                (stack, height) = (stack.Push(symbol), height + 1);
            }

            control = run.StopsAt?.Control ?? run.PopsInto.GetValueOrDefault();
        }
    }

    /// <summary>A configuration of the view at rest, or on an endless run. The stack includes the symbol of the head.</summary>
    private readonly record struct Place(ViewHead Head, ImmutableStack<SymbolId> Stack, int Height, bool IsMarked);
}
