using System.CommandLine;

namespace Blockfree.Cli;

internal sealed class RunCommand : Verb
{
    // A silent run can be exponentially long, and a stack as high as the word is long.
    private const int MostSteps = 10_000;
    private const int MostSymbols = 1000;
    private const int ReadableSymbols = 12;

    public RunCommand()
        : base(
            "run",
            "Show the derivation of a word. The last line is marked, unmarked or rejected.",
            "run examples/running-example.pda a a b b d") => Takes(
            InputOperand(),
            Operands("EVENT", "The events of the word; none for the empty word.", ArgumentArity.ZeroOrMore),
            Flags.Value("--word", "FILE", "Read the word from this file, or from stdin with -."), Flags.Accept);

    public override ExitCode Run(Call call)
    {
        if (call.All("EVENT") is [var first, ..])
        {
            call.Forbid($"does not go with events on the command line, such as {Spelling.Quote(first)}", "--word");
        }

        Model model = call.Inputs.Load(call.Operand("IN"));
        string[] word = new TypedWord(call, model).Read();
        Derivation derivation = call.Work("Running the word", _ => model.Run(word, call.Budget));
        List<DerivationStep> steps = [.. derivation.Steps.Take(MostSteps + 1)];
        bool isCut = steps.Count > MostSteps;
        call.Answer["outcome"] = derivation.Outcome;
        call.Answer["generated"] = derivation.Generated;
        call.Answer["derivation"] = steps.Take(MostSteps).Select(ToFields);
        call.Answer["truncated"] = isCut ? true : null;
        call.Answer.Show([.. call.Answer.IsJson ? [] : steps.Take(MostSteps).Select(ToRow)]);
        if (isCut)
        {
            call.Answer.Say(new Phrase($"  … only the first {ModelSize.Count(MostSteps, "steps")} are shown", Ink.Faint));
        }

        if (derivation.Outcome == Outcome.Rejected)
        {
            call.Answer.Say($"  event {derivation.Generated + 1}, {Spelling.Quote(word[derivation.Generated])}, cannot follow");
        }

        call.Answer.Say(derivation.Outcome switch
        {
            Outcome.Marked => new Phrase("marked", Ink.Good),
            Outcome.Unmarked => new Phrase("unmarked", Ink.Caution),
            _ => new Phrase("rejected", Ink.Bad),
        });
        return ExitCode.Done;
    }

    private static Fields ToFields(DerivationStep step) => new()
    {
        ["edge"] = step.Edge,
        ["event"] = step.Event,
        ["state"] = step.State,
        ["stack"] = step.Stack.Take(MostSymbols),
        ["truncated"] = step.Configuration.Height > MostSymbols && step.Stack.Skip(MostSymbols).Any() ? true : null,
        ["fixed"] = step.Fixed,
        ["marking"] = step.IsMarking,
    };

    private static Phrase[] ToRow(DerivationStep step)
    {
        string[] top = [.. step.Stack.Take(ReadableSymbols + 1)];
        return
        [
            new Phrase(step.Event is null ? "" : Spelling.Quote(step.Event), Ink.Strong),
            (step.State is null ? "" : Spelling.Quote(step.State)) + (step.Fixed is null ? "" : $" | {Spelling.Quote(step.Fixed)}"),
            Spelling.Word(top.Take(ReadableSymbols)) + (top.Length > ReadableSymbols ? " …" : ""),
            new Phrase((step.Edge is null ? "start" : "by " + step.Edge) + (step.IsMarking ? "  (marking)" : ""), Ink.Faint),
        ];
    }
}
