using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Explains an empty supervisor. The blockfree part of the product would be the supervisor if it were controllable, so it
/// is not, and the witness of that is a way into trouble: the best one uses no controllable event.
/// </summary>
internal static class Trouble
{
    /// <summary>The most edges of a product that is built whole just for an explanation, if there is another.</summary>
    private const int Affordable = 300_000;

    public static Verdict Find(Synthesis synthesis, Budget budget)
    {
        try
        {
            return InWholeProduct(synthesis, budget.CappedAt(Affordable));
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size)
        {
            return AtForcedRefusal(synthesis.Product, budget) ?? InWholeProduct(synthesis, budget);
        }
    }

    private static Verdict? AtForcedRefusal(Product product, Budget budget) =>
        new ProductSearch(product, budget, stopsAtRefusal: true, onlyForced: true).RunTo(HeadKind.Refusing) is { } replay
            ? Tell(new Scene(replay, "product").Failed("", @event: product.Events[product.LastRefusal]), isForced: true, _ => true)
            : null;

    private static Verdict InWholeProduct(Synthesis synthesis, Budget budget)
    {
        var whole = new Product(synthesis.Product.Components, synthesis.Uncontrollable.Contains, budget);
        Automaton product = new ClosedLoop(whole, stopsAtRefusal: false).ToAutomaton(budget);
        if (DirectEngine.Run(product, budget)?.Result is not { } blockfree)
        {
            return Verdict.Failed("plant and specification mark no word in common", new Witness { Word = [] });
        }

        Verdict verdict = Refusal(blockfree.Restrict(edge => whole.IsForced(blockfree.Edges[edge].Event)));
        bool isForced = verdict.Status == Status.Failed;
        return Tell(isForced ? verdict : Refusal(blockfree), isForced, word => product.Run(word, budget).Outcome == Outcome.Rejected);

        Verdict Refusal(Automaton part) => Check.FindRefusal(
            new Product(
                [new Component("the supervisor", part, part, IsPlant: false), .. whole.Components.Where(component => component.IsPlant)],
                synthesis.Uncontrollable.Contains, budget),
            budget);
    }

    private static Verdict Tell(Verdict verdict, bool isForced, Func<string[], bool> isForbidden)
    {
        if (verdict.Witness is not { Word: { } word, Event: { } last } witness)
        {
            return verdict;
        }

        // Too long a word is only known by its beginning, and cannot be run.
        string harm = witness.Length is not null ? "which the specification forbids or after which no marked word is left"
            : isForbidden([.. word, last]) ? "which the specification forbids there"
            : "after which no marked word can be reached";
        string when = Wording.After(word, "events");
        string trouble = $"{when} the plant can do the uncontrollable event {Spelling.Quote(last)}, {harm}";
        return Verdict.Failed(
            isForced
                ? $"no event on this way can be disabled: {trouble}"
                : $"from every way to a marked word the plant can force trouble; for example, {trouble}",
            new Witness { Word = word, Length = witness.Length, Event = last });
    }
}
