using System.Globalization;
using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Cli;

/// <summary>The table of a chain's steps, and below it every obligation that is not proved.</summary>
internal static class StepsSummary
{
    /// <summary>Says why a step has found that no word is marked.</summary>
    public static ExitCode NoSolution(Answer answer, Model input)
    {
        string why = "the marked language is empty: " + input switch
        {
            Automaton automaton => Enforcement.WhyEmpty(automaton),
            Grammar grammar => $"the start symbol {grammar.Nonterminals.Show(grammar.Start)} derives no word",
            _ => "no derivation marks",
        };
        answer["status"] = "empty";
        answer["explanation"] = why;
        answer.SpeaksOnStderr = true;
        answer.Say(new Phrase("No solution: ", Ink.Bad), why + ".");
        return ExitCode.NoSolution;
    }

    public static void Show(Answer answer, IReadOnlyList<StepResult> steps)
    {
        var table = new Grid { RightAligned = [3], Spare = 1 };
        table.Add([.. ((string[])["step", "", "result", "ms", "weakest", "obligations"]).Select(title => new Phrase(title, Ink.Strong))]);
        var open = new Grid();
        foreach (StepResult step in steps)
        {
            Status[] statuses = [.. step.Obligations.Select(obligation => obligation.Verdict.Status)];
            int certified = step.Obligations.Count(each => each.Verdict.IsCertified);
            string note = certified > 0 ? $" ({certified} certified)" : "";
            table.Row(
                step.Step.Id, step.Step.Title, step.Output?.Size.ToString() ?? "not run",
                (1000 * step.Seconds).ToString("N1", CultureInfo.InvariantCulture),
                statuses.Length == 0 ? "" : Verdicts.Word(statuses.Contains(Status.Failed) ? Status.Failed : statuses.Min()),
                string.Join(", ", statuses.CountBy(status => status).OrderByDescending(count => count.Key)
                    .Select(count => $"{count.Value} {Verdicts.Word(count.Key).Text}{(count.Key == Status.Proved ? note : "")}")));
            open.AddRange(Verdicts.Table(step.Obligations.Where(obligation => obligation.Verdict.Status != Status.Proved))
                .Select(row => (Phrase[])[step.Step.Id, .. row]));
        }

        answer.Show(table);
        if (open.Count > 0)
        {
            answer.Say(new Phrase("Not proved", Ink.Strong));
            answer.Show(open);
        }
    }
}
