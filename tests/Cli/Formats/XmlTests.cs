using Blockfree.Formats;
using static Blockfree.Tests.Formats.Foreign;

namespace Blockfree.Tests.Formats;

public class XmlTests
{
    private const string Jflap = """<structure><type>fa</type><state id="0" name="NAME"><initial/><final/></state></structure>""";
    private const string Cosy = """<root><string_symbol id="s" string="NAME"/>"""
        + """<epda id="m" epda_states="s" epda_gamma="s" epda_initial="s" epda_eos="s"/></root>""";
    private const string Faudes = """<Generator><States> "NAME" </States><TransRel/><InitStates> 1 </InitStates></Generator>""";

    [Theory]
    [InlineData(Jflap)]
    [InlineData(Cosy)]
    public void ADocumentTypeIsRefusedAndItsFileIsNotRead(string text) => WithEntityFile(doctype =>
    {
        Refuses(doctype + text.Replace("NAME", "&secret;"), "document type (DTD)", "<!DOCTYPE");
        Refuses(text.Replace("NAME", "&secret;"), "undeclared entity", "secret;");
    });

    [Fact]
    public void LibFaudesDocumentTypeIsPassedOver() =>
        WithEntityFile(doctype => Assert.Equal(["&secret;"], Read(doctype + Faudes.Replace("NAME", "&secret;")).States));

    [Theory]
    [InlineData("<root>", "<root>")]
    [InlineData("<structure><state id=\"0\"><label>", "<b>")]
    [InlineData("<Generator>", "<b>")]
    public void NestingIsLimited(string start, string tag) => Assert.Contains(
        "nested more than 1000 deep",
        Assert.Throws<ModelFormatException>(() => ModelFile.Parse(start + string.Concat(Enumerable.Repeat(tag, 100_000)))).Reason);

    [Theory]
    [InlineData(Jflap)]
    [InlineData(Cosy)]
    [InlineData(Faudes)]
    public void NoCutOffFileIsTakenForAModel(string text)
    {
        text = "<?xml version=\"1.0\"?>\n<!-- saved -->\n" + text;
        Assert.Equal(["NAME"], Read(text).States);
        Assert.All(
            Enumerable.Range(1, text.Length - 1), length => Assert.Throws<ModelFormatException>(() => ModelFile.Parse(text[..length])));
    }

    [Fact]
    public void BlankLinesMayPrecedeTheDeclaration()
    {
        const string Start = "\n\n  <?xml version=\"1.0\"?>";
        Assert.Equal(["NAME"], Read(Start + Jflap).States);
        Refuses(Start + Jflap.Replace("fa", "re"), "a regular expression", "type>re");
        Refuses(Start + "\n" + Jflap.Replace("fa", "re"), "a regular expression", "type>re");
    }

    [Fact]
    public void OtherXmlIsNamed() => Refuses("<?xml version=\"1.0\"?>\n<svg/>", "begins with <svg>", "<svg");

    [Fact]
    public void ALostBracketIsNoText() => Refuses(Jflap.Replace("<final/>", "final/>"), "is a < missing?", "final/>");

    [Fact]
    public void AGrammarMayCallItsStartRoot() => Assert.Equal(["a"], ModelFile.Parse("<root> -> a\nstart: <root>").WordList(1));

    private static void WithEntityFile(Action<string> test)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "<!ENTITY secret \"leaked\">");
            test($"<!DOCTYPE root SYSTEM \"{new Uri(path)}\" [ <!ENTITY other SYSTEM \"{new Uri(path)}\"> ]>\n");
        }
        finally
        {
            File.Delete(path);
        }
    }
}
