using System.CommandLine;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class RegressCommand : Verb
{
    public RegressCommand()
        : base("regress", "Replay case folders and CoSy scenarios.", "regress examples/cases --junit results.xml") => Takes(
            Operands("PATH", "Case folders, folders to search for them, or scenario files.", ArgumentArity.OneOrMore),
            Flags.Value("--junit", "FILE.xml", "Write the results as JUnit XML."), Flags.Accept);

    public override ExitCode Run(Call call)
    {
        string? junit = call.Files.Plan("--junit");
        IReadOnlyList<string> paths = new CaseSearch(call.Answer.Warn).Find(call.All("PATH"));
        foreach (string path in paths)
        {
            call.Files.Protect(path);
            if (junit is not null && CaseFolder.RoleOf(junit) is not null)
            {
                call.Files.Protect(Path.Join(path, Path.GetFileName(junit)));
            }
        }

        var results = new List<CaseResult>();
        foreach (string path in paths)
        {
            results.Add(
                call.Work($"Case {results.Count + 1} of {paths.Count}", _ => Regression.Replay(path, call.Inputs.Options, call.Budget)));
            Show(call.Answer, results[^1]);
        }

        List<CaseResult> failed = results.FindAll(result => result.Status == Status.Failed);
        int undecided = results.Count(result => result.Status == Status.Undecided);
        call.Answer["cases"] = results.Count;
        call.Answer["failures"] = failed.Count;
        call.Answer["undecided"] = undecided;
        call.Answer["failed"] = failed.SelectMany(result => result.Problems.Select(problem => JsonAnswer.Of(
            problem.Obligation.Verdict,
            new Fields { ["case"] = result.Path, ["obligation"] = problem.Obligation.Name, ["stage"] = problem.Stage })));
        call.Answer["results"] =
            results.Select(result => new Fields { ["case"] = result.Path, ["status"] = result.Status, ["renamings"] = result.Renamings });
        call.Answer.Say(new Phrase(CampaignResult.Tally(results.Count, failed.Count, undecided), Ink.Strong));
        call.Files.Prepare(junit, "the JUnit file", () => JUnitReport.Of(results));
        return ExitCodes.Of(results.Select(result => result.Status));
    }

    private static void Show(Answer answer, CaseResult result)
    {
        int? bound = result.Status == Status.Bounded ? result.Judgements.Min(judgement => judgement.Obligation.Verdict.Bound) : null;
        answer.Say(
            result.Path + ": ", Verdicts.Word(result.Status), bound is null ? "" : $", no counterexample up to length {bound}",
            new Phrase(
                result.Renamings.Count == 0 ? "" : $"; equal to ours up to renaming: {Wording.Abridge(result.Renamings, "files")}",
                Ink.Faint));
        answer.Show([.. result.Problems.Select(
            problem => (Phrase[])[problem.Stage, Verdicts.NameOf(problem.Obligation), problem.Obligation.Verdict.Explanation])]);
    }
}
