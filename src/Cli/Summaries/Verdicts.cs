using Blockfree.Checks;

namespace Blockfree.Cli;

/// <summary>How verdicts look in the terminal. The report words their details alike.</summary>
internal static class Verdicts
{
    public static Phrase Word(Status status) => status switch
    {
        Status.Proved => new Phrase("proved", Ink.Good),
        Status.Bounded => new Phrase("bounded", Ink.Fair),
        Status.Failed => new Phrase("failed", Ink.Bad),
        _ => new Phrase("undecided", Ink.Caution),
    };

    public static string Detail(Verdict verdict) => verdict.IsCertified ? "certified"
        : verdict.Status == Status.Bounded ? $"no counterexample up to length {verdict.Bound}"
        : verdict.Explanation;

    public static Grid Table(IEnumerable<KeyValuePair<string, Verdict>> verdicts) =>
        [.. verdicts.Select(named => (Phrase[])[named.Key, Word(named.Value.Status), Detail(named.Value)])];

    public static Grid Table(IEnumerable<Obligation> obligations) =>
        Table(obligations.Select(obligation => KeyValuePair.Create(NameOf(obligation), obligation.Verdict)));

    public static string NameOf(Obligation obligation) =>
        obligation.Kind == ObligationKind.Pre ? "input: " + obligation.Name : obligation.Name;

    /// <summary>Adds the obligations of <c>--verify</c> to the answer, and says if they keep the result from being written.</summary>
    public static void Show(Answer answer, IReadOnlyList<Obligation> obligations)
    {
        if (obligations.Count > 0)
        {
            answer["obligations"] = obligations;
            answer.Say(new Phrase("Obligations", Ink.Strong));
            answer.Show(Table(obligations));
        }

        if (ExitCodes.Of(obligations) != ExitCode.Done)
        {
            answer.Say("No result was written, since not every obligation holds.");
        }
    }
}
