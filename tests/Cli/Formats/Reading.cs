using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>Assertions about what a text is read as.</summary>
internal static class Reading
{
    public static Document Open(string text) => ModelFile.Open(Source.FromText(text));

    /// <summary>Reads a text that must earn no warning.</summary>
    public static Model Clean(string text)
    {
        Document document = Open(text);
        Model model = document.Pick();
        Assert.Empty(document.Source.Warnings);
        return model;
    }

    public static void Same(string clean, string typed) => Assert.Equal(ModelFile.ToText(Clean(clean)), ModelFile.ToText(Clean(typed)));

    public static void Refused(string text, int line, int column, string cause)
    {
        var error = Assert.Throws<ModelFormatException>(() => ModelFile.Parse(text));
        Assert.Contains(cause, error.Reason);
        Assert.Equal((line, column), (error.Line, error.Column));
    }
}
