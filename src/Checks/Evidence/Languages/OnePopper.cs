namespace Blockfree.Checks;

/// <summary>
/// A model of a proof about languages, as the evidence runs it: as it is if its edges pop at most one symbol, and else through
/// its <see cref="Checks.Reader"/>.
/// </summary>
internal sealed class OnePopper
{
    // Both languages, and several attempts at each, ask for the same two readers.
    private static readonly Memo<Automaton, Memo<Automaton, (OnePopper, OnePopper)>> Known =
        new((second, _) => new((first, budget) => Make(first, second, budget)));

    private readonly Evidence? reading;

    /// <param name="given">The model.</param>
    /// <param name="events">The proof's number for each of its events.</param>
    /// <param name="budget">The limits.</param>
    public OnePopper(Automaton given, int[] events, Budget budget)
    {
        Given = given;
        if (given.HasLongPops)
        {
            var survey = new Survey(given, [], budget);
            (Reader, reading) = (survey.Reader, survey.Tabulate(events));
        }

        Runner = new Pursuit.Runner(Reader?.Build() ?? given, events) { HasTwins = Reader is not null };
    }

    public Automaton Given { get; }

    public Reader? Reader { get; }

    public Pursuit.Runner Runner { get; }

    public Automaton Automaton => Runner.Automaton;

    /// <summary>The two models of a proof.</summary>
    public static (OnePopper First, OnePopper Second) Of(Automaton first, Automaton second, Budget budget) =>
        first.HasLongPops || second.HasLongPops ? Known.Of(second, budget).Of(first, budget) : Make(first, second, budget);

    /// <summary>Turns the evidence for the inclusions between what is run into that for the inclusions between what was given.</summary>
    public static void Unfold(OnePopper first, OnePopper second, Evidence evidence)
    {
        (first.reading ?? new()).CopyTo(evidence.Part("forth.small"), evidence.Part("back.large"));
        (second.reading ?? new()).CopyTo(evidence.Part("back.small"), evidence.Part("forth.large"));
    }

    private static (OnePopper, OnePopper) Make(Automaton first, Automaton second, Budget budget)
    {
        Numbering[] numbers = Numbering.Own([first, second]);
        return (new(first, numbers[0].Events, budget), new(second, numbers[1].Events, budget));
    }
}
