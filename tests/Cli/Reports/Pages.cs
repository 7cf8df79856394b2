using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Cli;
using Blockfree.Drawing;

namespace Blockfree.Tests.Reports;

/// <summary>Reports on real runs.</summary>
internal static class Pages
{
    public static string Checked(Model model, string source = "model") =>
        HtmlReport.Check(source, model, Check.Properties(model), null, [], Budget.Default);

    public static string Enforced(Automaton input, params Obligation[] obligations) =>
        HtmlReport.Enforce("input.pda", input.Enforce(), Check.Properties(input), obligations, new Layouts(), Budget.Default);

    public static string Stepped(Model input, Chain chain = null) =>
        HtmlReport.Steps("input.pda", input, [.. (chain ?? Chain.Paper()).Run(input, verify: true)], null, Budget.Default);
}
