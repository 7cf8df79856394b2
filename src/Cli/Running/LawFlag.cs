using Blockfree.Algorithm;
using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>The option <c>--law</c>, and the field of the JSON answer that holds the same.</summary>
internal sealed class LawFlag(Call call)
{
    private readonly string? path = call.Files.Plan("--law");

    public bool IsWanted => path is not null || call.Answer.IsJson;

    /// <summary>The file is JSON if its name says so, and else CSV.</summary>
    public void Export(ControlLaw law)
    {
        call.Answer["disabled"] = law.Rules;
        if (path is not null)
        {
            call.Files.Prepare(path, FileFormat.ExtensionOf(path) == ".json"
                ? writer => JsonAnswer.WriteLine(new Fields { ["schema"] = 1, ["disabled"] = law.Rules }, writer)
                : writer => WriteCsv(law, writer));
        }
    }

    private void WriteCsv(ControlLaw law, TextWriter writer)
    {
        Csv.WriteRow(writer, "state", "top", "events");
        foreach (ControlLaw.Rule rule in law.Rules)
        {
            call.Interrupt.ThrowIfCancellationRequested();
            Csv.WriteRow(writer, rule.State, rule.Top, Spelling.Word(rule.Events));
        }
    }
}
