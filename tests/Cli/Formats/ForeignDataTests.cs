using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>Files that the users and authors of the other tools saved.</summary>
public class ForeignDataTests
{
    private const string MovesTheBottom = "pops the bottom marker and does not push it back";

    private static readonly Dictionary<string, string> Refusals = new()
    {
        ["turing.jff"] = "Turing machine",
        ["no-initial-state.jff"] = "no initial state",
        ["dpda-remove-neutral-edges-example-global.xml"] = MovesTheBottom,
        ["dpda-seperate-push-pop-edges-example-global.xml"] = MovesTheBottom,
        ["dpda-remove-mass-pushing-edges-example-global.xml"] = MovesTheBottom,
        ["sdpda-enforce-unique-marking-early-example-global.xml"] = MovesTheBottom,
    };

    private static readonly Dictionary<string, string> Warnings = new()
    {
        ["dino-game.jff"] = "LIFE looks like one stack symbol",
        ["empty-stack.jff"] = "--accept empty-stack",
        ["lexer.jff"] = "other is read as a sequence",
        ["lowercase-z.jff"] = "z is popped, but never",
        ["multichar-brackets.jff"] = "([ looks like one stack symbol",
        ["syn_5_planta.gen"] = "unobservable",
        ["syn_5_plantb.gen"] = "unobservable",
        ["syn_lplace3.gen"] = "unobservable",
    };

    [SkippableTheory]
    [InlineData("cosy", "*.xml", ModelFormat.Cosy)]
    [InlineData("faudes", "*.gen", ModelFormat.Faudes)]
    [InlineData("jflap", "*.jff", ModelFormat.Jflap)]
    public void EveryFileIsReadAndWrittenBackOrRefusedForItsReason(string folder, string pattern, ModelFormat format)
    {
        string[] paths = Directory.GetFiles(Repository.Data(folder), pattern);
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            if (Refusals.TryGetValue(Path.GetFileName(path), out string reason))
            {
                Assert.Contains(reason, Assert.Throws<ModelFormatException>(() => ModelFile.Load(path)).Reason);
                return;
            }

            Document document = ModelFile.Open(Source.FromFile(path));
            Assert.NotEmpty(document.Ids);
            Assert.All(
                document.Ids.Select(document.Pick),
                model => AssertSameWords(model, ModelFile.Parse(ModelFile.ToText(model, format)), 3));
            Assert.True(Warnings.TryGetValue(Path.GetFileName(path), out string warning)
                ? document.Source.Warnings.Any(text => text.Contains(warning))
                : document.Source.Warnings.Count == 0);
        });
    }

    [SkippableFact]
    public void CosysAutomataHaveTheirVerdicts()
    {
        string[][] rows = [.. File.ReadLines(Repository.Data("cosy/expected.tsv")).Select(line => line.Split('\t'))];
        Assert.All(rows[1..], row =>
        {
            string path = Repository.Data($"cosy/{row[0]}#{row[1]}");
            if (row[2].StartsWith("invalid", StringComparison.Ordinal))
            {
                Assert.Contains(MovesTheBottom, Assert.Throws<ModelFormatException>(() => ModelFile.Load(path)).Reason);
                return;
            }

            Model model = ModelFile.Load(path);
            var verdicts = new Dictionary<string, Verdict>(Check.Properties(model)) { ["empty"] = Check.Empty(model) };
            foreach ((string property, string expected) in rows[0].Zip(row).Skip(2).Where(cell => cell.Second != ""))
            {
                Assert.Equal((property, expected == "yes" ? Status.Proved : Status.Failed), (property, verdicts[property].Status));
            }
        });
    }

    /// <summary>The words were worked out from the files' transitions. The events of a word are joined without blanks.</summary>
    [SkippableTheory]
    [InlineData("jflap/anbn-dollar.jff", 6, "ab|aabb|aaabbb")]
    [InlineData("jflap/crlf-one-edge.jff", 3, "a")]
    [InlineData("jflap/digits.jff", 6, "0123|001233|011223")]
    [InlineData("jflap/dollar-marker.jff", 4, "|01|10|0011|1010|1100")]
    [InlineData("jflap/fa-v4.jff", 4, "b|ab|aab|bbb|aaab|abbb")]
    [InlineData("jflap/multichar-brackets.jff", 8, "([])|([([])])|([])([])")]
    [InlineData("jflap/nondet-ab.jff", 4, "|ab|abb|aabb|abbb")]
    [InlineData("jflap/one-line-xml.jff", 6, "abbb")]
    [InlineData("jflap/one-state.jff", 3, "|A|AA|AB|AAA|AAB|ABA")]
    [InlineData("jflap/v4-ex5-1.jff", 5, "abb|abbb|aabbb|abbbb")]
    [InlineData("jflap/v4-pop-two.jff", 7, "aabc|aaaabcc")]
    [InlineData("jflap/v6-binary.jff", 4, "|01|10|0011|0101|0110|1001|1010|1100")]
    [InlineData("jflap/v6-labels.jff", 4, "0|000|001|100|101")]
    [InlineData("jflap/v6-no-z.jff", 6, "011|0011|00011|000011|001111")]
    [InlineData("jflap/wcwr.jff", 5, "c|aca|bcb|aacaa|abcba|bacab|bbcbb")]
    [InlineData("jflap/wwr.jff", 5, "aa|bb")]
    [InlineData("faudes/automaton_g.gen", 4, "du")]
    [InlineData("faudes/buffer.gen", 3, "|beta_1alpha_2")]
    [InlineData("faudes/griffin-spec.gen", 3, "|a|aa|ab|aaa|aab")]
    [InlineData("faudes/simplemachine.gen", 3, "|alphabeta|alphamuelambda")]
    [InlineData("faudes/syn_5_planta.gen", 4, "|fra|frpa")]
    [InlineData("faudes/syn_5_plantb.gen", 4, "|e51e52e53e54|e51e55e53e54")]
    [InlineData("faudes/syn_lplace3.gen", 6, "|Rr|RrRr|Ro2rRo3r|RrRrRr")]
    [InlineData("faudes/wodes14-input.gen", 9, "b|aabbd|aaaabbdbd")]
    [InlineData("faudes/wodes14-result.gen", 9, "b|aabbd|aaaabbdbd")]
    [InlineData("cosy/a2n-b2n.xml#dpda__a2n_b2n", 6, "|ab|aabb|aaabbb")]
    [InlineData("cosy/a2n-b2n.xml#cfg__a2n_b2n", 6, "|ab|aabb|aaabbb")]
    [InlineData("cosy/a2n-b2n.xml#parser__a2n_b2n", 6, "|ab|aabb|aaabbb")]
    [InlineData("cosy/collate-cfg-2.xml", 6, "abc|abcabc")]
    [InlineData("cosy/lr-machine-example1.xml", 4, "ac|bc")]
    public void AFileMarksItsWords(string path, int maxLength, string words) =>
        Assert.Equal(words.Split('|'), ModelFile.Load(Repository.Data(path)).Words(maxLength).Select(word => string.Concat(word)));

    [SkippableFact]
    public void TheEmptyStackFileMarksWithItsFlag() => Assert.Equal(
        ["a b c c", "a a b c c c", "a b b c c c"],
        ModelFile.Load(Repository.Data("jflap/empty-stack.jff"), new ReadOptions { Acceptance = Acceptance.EmptyStack }).WordList(6));

    [SkippableTheory]
    [InlineData("faudes/fabrication-a-input.gen", "automata/fabrication-a.pda")]
    [InlineData("faudes/griffin-spec.gen", "supervisors/griffin.spec.pda")]
    [InlineData("faudes/griffin-plant.gen", "supervisors/griffin.plant.pda")]
    [InlineData("cosy/example-automated-fabrication-scenario-a.xml#spec", "supervisors/fabrication-a.spec.pda")]
    [InlineData("cosy/example-automated-fabrication-scenario-b.xml#plant", "supervisors/fabrication-b.plant.pda")]
    [InlineData("cosy/example-of-nontermination.xml#spec", "supervisors/nontermination.spec.pda")]
    public void AFileAgreesWithItsTranscript(string path, string transcript) =>
        AssertSameWords(ModelFile.Load(Repository.Data(transcript)), ModelFile.Load(Repository.Data(path)), 5);

    [SkippableTheory]
    [InlineData("example-automated-fabrication-scenario-a", "fabrication-a", 2, "B2 F S r", true)]
    [InlineData("example-automated-fabrication-scenario-b", "fabrication-b", 1, "f h u", true)]
    [InlineData("example-from-jdes-fixed-from-start", "jdes-fixed", 2, "B2 F S r", true)]
    [InlineData("example-from-jdes-no-loop", "jdes-no-loop", 2, "B2 F r", false)]
    public void AScenariosWordsDescribeItsSupervisor(string file, string name, int plants, string uncontrollable, bool wordsHold)
    {
        var scenario = Scenario.Of(ModelFile.Open(Source.FromFile(Repository.Data($"cosy/{file}.xml"))));
        Model supervisor = ModelFile.Load(Repository.Data($"supervisors/{name}.supervisor.pda"));

        Assert.Equal(plants, scenario.Plants.Count);
        Assert.Equal(uncontrollable.Split(' '), Foreign.Uncontrollable(scenario.Specification));
        Assert.NotEmpty(scenario.TestWords);
        Assert.Equal(wordsHold, scenario.TestWords.All(word => word.IsMetBy(supervisor.Run(word.Events).Outcome)));
    }

    private static void AssertSameWords(Model expected, Model actual, int maxLength)
    {
        Assert.Equal(expected.WordList(maxLength), actual.WordList(maxLength));
        Assert.Equal(expected.WordList(maxLength, LanguageKind.Unmarked), actual.WordList(maxLength, LanguageKind.Unmarked));
    }
}
