using System.Globalization;
using System.Text.Json.Nodes;

namespace Blockfree.Tests.Commands;

/// <summary>Bad usage, bad input and limits: what is said, and that nothing is lost.</summary>
public sealed class FailureTests : CommandTest
{
    [Theory]
    [InlineData("enfroce x", "did you mean enforce?")]
    [InlineData("--verify enforce x", "a command must come first")]
    [InlineData("enforce", "IN is missing")]
    [InlineData("enforce x y", "y is one argument too many (an output file needs -o")]
    [InlineData("check x y", "y is one argument too many; for example")]
    [InlineData("check --plant x y", "must come before --plant")]
    [InlineData("draw x", "convert IN -o OUT.svg")]
    [InlineData("repair x", "did you mean enforce?")]
    [InlineData("minimize x", "see blockfree --help")]
    [InlineData("steps x -o y", "did you mean --out?")]
    [InlineData("enforce x --out y", "did you mean --output?")]
    [InlineData("enforce x --quiet", "see blockfree enforce --help")]
    [InlineData("convert x -o ~/out.pdf", "for a drawing .svg or .dot")]
    [InlineData("synthesize x --plant y", "put --spec before it")]
    [InlineData("enforce x --verfy", "did you mean --verify?")]
    [InlineData("enforce -v x", "no option -v")]
    [InlineData("enforce x --verify=yes", "--verify takes no value")]
    [InlineData("enforce x -o", "'-o'")]
    [InlineData("enforce x -o --verify", "'-o' needs a value")]
    [InlineData("enforce x --engine papre", "did you mean paper?")]
    [InlineData("enforce x --literal", "needs --engine paper")]
    [InlineData("enforce x --engine paper --certificate ~/c", "needs the direct engine")]
    [InlineData("enforce x --max-size 0", "--max-size takes a whole number")]
    [InlineData("enforce x --timeout NaN", "--timeout takes a number of seconds")]
    [InlineData("enforce x --report -", "--report takes a file")]
    [InlineData("enforce x -o ~/a.pda --certificate ~/./a.pda", "name the same file")]
    [InlineData("check ~/clash.pda --report ~/clash.pda", "would overwrite the input")]
    [InlineData("enforce ~/missing.pda", "missing.pda")]
    [InlineData("enforce ~/", "folder")]
    [InlineData("enforce -", "empty")]
    [InlineData("enforce ~/clash.pda", "p a q")]
    [InlineData("product " + Running + " " + RunningGrammar, "expected an automaton")]
    [InlineData("steps ~/ambiguous.cfg", "lr1")]
    [InlineData("step 13 x", "there is no step 13")]
    [InlineData("step 2 " + Running, "simple")]
    [InlineData("verify 4 x y --certificate z", "only with verify enforce")]
    [InlineData("verify enforce " + Running + " " + Running + " --certificate -", "the file is empty")]
    [InlineData("fuzz --shard 3/2", "I/N")]
    [InlineData("enforce " + Running + " --proof -o ~/out.pda", "'--proof' needs a value before -o")]
    [InlineData("simulate " + Running + " events.txt", "a file of them needs < before it")]
    [InlineData("fuzz --mutant nobody", "no mutant nobody; see --list-mutants")]
    [InlineData("refute blokfree", "did you mean blockfree?")]
    [InlineData("regress ~/", "no case")]
    [InlineData("check ''", "name is empty")]
    [InlineData("synthesize " + Running, "no CoSy scenario")]
    [InlineData("synthesize --spec x", "needs --spec FILE and --plant")]
    [InlineData("synthesize " + Factory + " --uncontrollable tak", "did you mean take?")]
    [InlineData("synthesize --spec examples/feeder.pda --plant examples/buffer.spec.pda", "no plant has the event")]
    [InlineData("product examples/buffer.spec.pda " + Running, "stack")]
    public void BadUsageAndBadInputGetTheirCause(string line, string cause)
    {
        Reply reply = Run(2, line);

        Assert.Equal("", reply.Output);
        Assert.StartsWith("error: ", reply.Error);
        Assert.Contains(cause, reply.Error);
        Assert.Contains(cause, (string)Json(2, line)["error"]["message"]);
    }

    [Fact]
    public void ASyntaxErrorHasItsPlace()
    {
        Assert.Equal(At("broken.pda"), (string)Json(2, "check ~/broken.pda")["error"].Has("{'line': 3, 'column': 15}")["file"]);
        Assert.EndsWith("  p a q : $ / $ / $\n                ^\n", Run(2, "check ~/broken.pda").Error);
    }

    [Theory]
    [InlineData("enforce ~/huge.pda --max-size 20000", "the direct engine needs .* --max-size")]
    [InlineData("enforce ~/huge.pda --engine paper --max-size 20000", "step \\d+ needs .* --max-size")]
    [InlineData("step 1 " + Running + " --max-size 3", "step 1 needs .* --max-size")]
    [InlineData("synthesize " + Factory + " --max-size 3", "--max-size")]
    [InlineData("product examples/feeder.pda examples/packer.pda --max-size 3", "the product needs .* --max-size")]
    [InlineData("generate --states 100 --max-size 3", "generating needs .* --max-size")]
    [InlineData("enforce ~/huge.pda --timeout 0", "reading needs .* --timeout")]
    [InlineData("enforce ~/huge.pda --timeout 0.3", "needs more than 0.3 s; .* --timeout")]
    public void ALimitNamesTheStepAndTheFlag(string line, string pattern) =>
        Assert.Matches(pattern, (string)Json(4, line)["error"]["message"]);

    [Theory]
    [InlineData(2, "enforce ~/broken.pda", "out.pda")]
    [InlineData(2, "enforce ~/clash.pda", "out.pda")]
    [InlineData(2, "enforce ~/long-events.pda --certificate ~/proof.json --report ~/page.html", "out.jff")]
    [InlineData(3, "enforce ~/empty.pda --certificate ~/proof.json", "out.pda")]
    [InlineData(4, "enforce ~/huge.pda --max-size 20000", "out.pda")]
    [InlineData(4, "enforce ~/huge.pda --timeout 0.1", "out.pda")]
    [InlineData(1, "step 4 ~/ambiguous.cfg --verify", "out.cfg")]
    [InlineData(3, "synthesize --spec examples/buffer.spec.pda --plant ~/doomed.pda", "out.pda")]
    [InlineData(0, "refute 'empty | !empty' --max-edges 0 --cases 0", "out.pda")]
    public void WithoutAResultAnExistingFileStaysAsItWas(int code, string line, string file)
    {
        Put(file, "precious");
        Arguments(line);
        string[] before = Listing();

        Run(code, $"{line} -o ~/{file}");

        Assert.Equal("precious", Read(file));
        Assert.Equal(before, Listing());
    }

    [SkippableFact]
    public void AFullDiskForTheCertificateLeavesTheModelAndNamesWhatWasWritten()
    {
        Skip.IfNot(File.Exists("/dev/full"));
        Put("out.pda", "precious");

        Reply reply = Run(2, $"enforce {Running} -o ~/out.pda --report ~/page.html --certificate /dev/full --json");

        Assert.Equal("precious", Read("out.pda"));
        Assert.Equal(At("page.html"), (string)Assert.Single(reply.Json["error"]["written"].AsArray()));
        Assert.Contains("page.html", reply.Error);
    }

    // The input does not exist either, so the message shows what was tried first.
    [Theory]
    [InlineData("enforce x -o ~/no/out.pda", "its folder does not exist")]
    [InlineData("enforce x -o ~/", "it is a folder")]
    [InlineData("enforce x -o ~/out.png", "no format has the extension .png")]
    [InlineData("enforce x -o ~/out.cfg", "an automaton is saved as .pda")]
    [InlineData("enforce x --report ~/no/page.html", "cannot write")]
    [InlineData("enforce x --certificate ~/no/proof.json", "cannot write")]
    [InlineData("step 3 x -o ~/out.pda", "a grammar is saved as .cfg")]
    [InlineData("step 4 x -o ~/out.gen", "cannot hold a grammar")]
    [InlineData("step 6 x -o ~/out.thy", "cannot hold an LR machine")]
    [InlineData("step 7 x --format jflap", "cannot hold a parser")]
    [InlineData("steps x --out ~/empty.pda", "it is a file")]
    [InlineData("fuzz --out ~/empty.pda", "it is a file")]
    [InlineData("regress x --junit ~/no/results.xml", "cannot write")]
    public void AnOutputThatCannotBeWrittenIsRefusedBeforeTheWork(string line, string cause) => Assert.Contains(cause, Run(2, line).Error);

    [Theory]
    [InlineData("enforce ~/in.pda --verify")]
    [InlineData("enforce ~/in.pda --engine paper")]
    [InlineData("check ~/in.pda --plant ~/plant.pda")]
    [InlineData("run ~/in.pda a§ x§")]
    [InlineData("words ~/in.pda --unmarked")]
    [InlineData("compare ~/in.pda ~/plant.pda")]
    [InlineData("steps ~/in.pda")]
    [InlineData("step 2 ~/in.pda")]
    [InlineData("verify enforce ~/in.pda ~/in.pda")]
    [InlineData("synthesize --spec ~/in.pda --plant ~/plant.pda")]
    [InlineData("product ~/in.pda ~/plant.pda")]
    [InlineData("convert ~/in.pda --format dot")]
    [InlineData("convert ~/in.pda --format svg")]
    [InlineData("convert ~/in.pda --format cosy")]
    [InlineData("convert ~/in.pda --format faudes")]
    [InlineData("convert ~/in.pda --format jflap")]
    [InlineData("convert ~/in.pda --format isabelle")]
    [InlineData("check ~/§.pda")]
    [InlineData("check x --§")]
    [InlineData("check x y§")]
    [InlineData("refute §")]
    [InlineData("§")]
    public void NoControlCharacterReachesTheTerminal(string line)
    {
        foreach (string trick in new[] { "\e[2J\a", "\u009B", "\u202E" })
        {
            string name = string.Concat(trick.Select(c => $"\\u{(int)c:X4}"));
            Put("in.pda", $"""
                initial: "p{name}"
                marking: "q{name}"
                "p{name}" "a{name}" "q{name}" : $ / "x{name}" $
                "q{name}" "a{name}" "r{name}" : "x{name}" /
                """);
            Put("plant.pda", "initial: \"s§\"\nmarking: \"s§\"\n\"s§\" \"a§\" \"s§\"\n\"s§\" \"b§\" \"s§\"\n".Replace("§", name));
            foreach (Reply reply in new[] { "", " --json" }.Select(flag => Try(line.Replace("§", trick) + flag)))
            {
                Assert.InRange(reply.Code, 0, 2);
                Assert.DoesNotContain(
                    reply.Output + reply.Error, c => c != '\n'
                        && char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format);
            }
        }
    }

    [Fact]
    public void JsonGivesNamesBackExactly()
    {
        JsonNode answer = Run(0, "words - --json", "initial: p\nmarking: q\np \"\\\\ \\\" \\n \\u001B \\u202E 😀\" q\n").Json;

        Assert.Equal("\\ \" \n \e \u202E 😀", (string)answer["words"][0][0]);
    }

    [Fact]
    public void WarningsGoToStderrAndIntoTheJson()
    {
        Reply reply = Run(0, "words - --json", "initial: p\nmarking: q\np eps q\n");

        Assert.Equal($"warning: {reply.Json["warnings"][0]}\n", reply.Error);
    }
}
