using System.Text;
using System.Text.RegularExpressions;
using Blockfree.Drawing;

namespace Blockfree.Tests.Drawings;

public class TikzTests
{
    private const string Article = @"\documentclass{article}\usepackage{tikz}\pagestyle{empty}";

    /// <summary>Each of these stands in the PDF as it does in a file of ours.</summary>
    private static readonly string[] Names =
    [
        @"\input{x}", @"\errmessage{ran}", @"\end{tikzpicture}", "}", "{", "};", "%", "#1", "^^5cerrmessage", "^^M", "~", "_", "$x$",
        "&", @"\\", "--", "---", "!`", "?`", "''", "``", "<<", "|", "fi", "*", "[1pt]", @"\fi", "\"",
        "\0\u001B\n", "\u202E", "\uD800", "•", "⋄", "αβ", "ε",
    ];

    [SkippableFact]
    public void APictureCompilesOnItsOwnToOnePage()
    {
        using var latex = new Latex();
        string page = Assert.Single(latex.Compile(Examples.Running.ToTikz()));

        Assert.All(["p0", "p4", "a:X∈{$,•}/•X", "ε:$/$", "a:$/$"], text => Assert.Contains(text, page, StringComparison.Ordinal));
    }

    [SkippableFact]
    public void EveryKindOfPictureGoesIntoAPaperAndLeavesItAsItWas()
    {
        using var latex = new Latex();
        latex.Save("automaton", Examples.Running.ToTikz());
        latex.Save("grammar", Samples.Balanced.ToTikz());
        latex.Save("machine", Samples.After("6").ToTikz());
        latex.Save("parser", Samples.After("7").ToTikz());
        string[] pages = latex.Compile(Article + """
            \begin{document}
            \edef\before{\fontname\font}
            \begin{figure}[h]\centering\resizebox{\textwidth}{!}{\input{automaton}}\caption{First}\end{figure}\clearpage
            \begin{figure}[h]\resizebox{5cm}{!}{\input{automaton}}\caption{Again}\end{figure}\clearpage
            \input{grammar}\clearpage \resizebox{!}{15cm}{\input{machine}}\clearpage \input{parser}\clearpage
            \edef\after{\fontname\font}\ifx\before\after same font\fi \ifdefined\atmost, leaked\fi
            \setbox0=\hbox{\input{automaton}\xdef\last{\the\lastskip}}, \last
            \end{document}
            """);

        string[] expected =
            ["b:X∈{$,•}/X.*Figure1:First", "b:X∈{$,•}/X.*Figure2:Again", "start:S.*S→aSbS→ε", "S→·aSb,⋄", "popnextpushfixed"];
        Assert.Equal(expected.Length + 1, pages.Length);
        Assert.All(expected.Zip(pages), page => Assert.Matches(page.First.Replace("$", @"\$", StringComparison.Ordinal), page.Second));
        Assert.Equal("samefont,0.0pt", pages[^1]);
    }

    [SkippableFact]
    public void HostileNamesAreTextInStatesLabelsAndTables()
    {
        using var latex = new Latex();
        var automaton = new AutomatonBuilder("p").Uncontrollable(Names);
        var grammar = new GrammarBuilder("S");
        foreach (string name in Names)
        {
            automaton.Edge(name, name, name, [name], []);
            grammar.Production(name, [name]);
        }

        string drawn = Assert.Single(latex.Compile(automaton.Build().ToTikz()));
        string listed = Assert.Single(latex.Compile(grammar.Build().ToTikz()));

        string[] shown = [.. Names.Select(Spelling.Quote)];
        Assert.Equal(string.Concat([.. shown.Select(name => $"{name}:{name}/ε"), "p", .. shown]), drawn);
        Assert.EndsWith(string.Concat(["leftright", .. shown.Select(name => $"{name}→{name}")]), listed, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void ANameThatIsNotEscapedWouldBeNoticed()
    {
        using var latex = new Latex();
        string tampered = Examples.Running.ToTikz().Replace("{p0}", @"{\errmessage{ran}}", StringComparison.Ordinal);

        Assert.Contains("! ran", Assert.Throws<InvalidOperationException>(() => latex.Compile(tampered)).Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void EveryCharacterIsPrintedAsItselfOrAsItsCode()
    {
        using var latex = new Latex();
        string[] known =
            [.. Enumerable.Range('!', 0x3000).Select(code => $"{(char)code}").Where(letter => TexText.Spell(letter) == letter)];
        IEnumerable<string> boxes =
            known.Select(letter => $@"\setbox0=\hbox{{{TexText.Escape(letter)}}}\ifdim\wd0>2pt \box0\else empty\fi\allowbreak");
        latex.Save("names", new AutomatonBuilder("機😀⟨U+6A5F⟩ж").Build().ToTikz());
        string[] pages = latex.Compile($$"""
            {{Article}}\begin{document}\input{names}\clearpage\ttfamily
            \raggedright\leavevmode{{string.Join('\n', boxes)}}
            \end{document}
            """);

        Assert.Equal("⟨U+6A5F⟩⟨U+1F600⟩⟨U+27E8⟩U+6A5F⟨U+27E9⟩⟨U+0436⟩", pages[0]);
        Assert.StartsWith(string.Concat(known.TakeWhile(letter => Ascii.IsValid(letter))), pages[1], StringComparison.Ordinal);
        Assert.DoesNotContain("empty", string.Concat(pages), StringComparison.Ordinal);
        Assert.Subset(known.ToHashSet(), "~•□◊⋄λΩéß₁".Select(letter => $"{letter}").ToHashSet());
    }

    [SkippableFact]
    public void ALongTextStandsInFullUnderThePicture()
    {
        using var latex = new Latex();
        string stem = new('a', 70);
        string page = latex.Compile(new AutomatonBuilder(stem + "b").DeclareStates(stem + "c").Build().ToTikz())[0];
        string endless = latex.Compile(new AutomatonBuilder(new string('•', 100_000)).Build().ToTikz())[0];

        Assert.Equal($"{stem[..60]}...(1){stem[..60]}...(2)(1){stem}b(2){stem}c", page);
        Assert.EndsWith("Thesenoteshave912linesmore,whichdonotfit.", endless, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void TheLargestPicturesAndTablesStayWithinTexsLengths()
    {
        using var latex = new Latex();
        string name = new('w', 55);
        var wide = new AutomatonBuilder(name + 0);
        var grammar = new GrammarBuilder("S");
        for (int i = 0; i < 59; i++)
        {
            wide.Edge(name + (i < 30 ? 0 : i), name, name + (i + 1)).Edge(name + (i + 1), name, name + (i + 1));
        }

        for (int i = 0; i < 600; i++)
        {
            grammar.Production("S", [name + name + i]);
        }

        Assert.InRange(new Layouts().Of(wide.Build(), Budget.Default).Bounds.Width * TikzFile.Points, 16_384, 100_000);
        Assert.Contains(name + 59, Assert.Single(latex.Compile(wide.Build().ToTikz())), StringComparison.Ordinal);
        Assert.Matches(@"thetablehasthefirst500.*\(500\)", Assert.Single(latex.Compile(grammar.Build().ToTikz())));
    }

    [SkippableFact]
    public void ATableOfSymbolsEndsBeforeTexsMemoryDoesAndSaysSo()
    {
        using var latex = new Latex();
        string name = new('ω', 50);
        Automaton automaton = Enumerable.Range(0, 500)
            .Aggregate(new AutomatonBuilder("p"), (builder, i) => builder.Edge(name + i, name, name, [name], [])).Build();

        Assert.Contains("thetablehasthefirst149initial", latex.Compile(automaton.ToTikz())[0], StringComparison.Ordinal);
    }

    [Fact]
    public void TheSourceIsPlainAsciiAndHasOnlyOurCommands()
    {
        string[] letters = [.. Enumerable.Range(' ', 0x3000).Select(code => TexText.Escape(TexText.Spell($"{(char)code}")))];
        Model[] harmless = [Examples.Running, Samples.Balanced, Samples.Tangle(0, 3, 9), new AutomatonBuilder(new string('a', 99)).Build()];
        HashSet<string> ours = [.. harmless.Select(model => model.ToTikz()).Concat(letters).SelectMany(Commands), @"\underline"];

        Assert.All(Samples.Hostiles(40).Select(model => model.ToTikz()), source =>
        {
            Assert.Subset(ours, Commands(source).ToHashSet());
            Assert.Matches(@"\A[ -~\n]*\z", source);
            Assert.DoesNotContain("^^", source, StringComparison.Ordinal);
        });

        static IEnumerable<string> Commands(string source) => Regex.Matches(source, @"\\([A-Za-z]+|.)").Select(match => match.Value);
    }
}
