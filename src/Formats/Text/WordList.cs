namespace Blockfree.Formats;

/// <summary>The <c>words.txt</c> of a case folder: lines such as <c>marked a a b</c>.</summary>
internal static class WordList
{
    private static readonly string[] Verdicts = [.. Enum.GetNames<Expectation>().Select(name => name.ToLowerInvariant())];

    public static IReadOnlyList<TestWord> Load(string path, ReadOptions? options = null)
    {
        var source = Source.FromFile(path);
        source.SendWarningsTo(options?.OnWarning);
        return Read(source);
    }

    public static IReadOnlyList<TestWord> Read(Source source)
    {
        var words = new List<TestWord>();
        var line = new LineScanner(source, hasArrows: false);
        for (bool isFirst = true; line.Next(); isFirst = false)
        {
            string first = (line[0].IsName ? line.Name(line[0]) : line.Raw(line[0])).ToString().ToLowerInvariant();
            if (Array.IndexOf(Verdicts, first) is >= 0 and int verdict)
            {
                words.Add(new TestWord((Expectation)verdict, Events(line)));
                source.Check(words.Count, "words");
                if (line.Comment is { } comment)
                {
                    line.WarnIfSymbol(comment, words[^1].Events.Contains);
                }
            }
            else if (isFirst && !Verdicts.Any(known => Spelling.Distance(first, known) <= 2))
            {
                source.Warn(line.Start, "this line is skipped as a title; put # before a title");
            }
            else
            {
                throw line.Unexpected(line[0], "marked, unmarked, rejected or possible");
            }
        }

        return words.Count > 0 ? words : throw source.Error("the file lists no word; a line is such as 'marked a b'");
    }

    private static string[] Events(LineScanner line)
    {
        int from = line[1].Kind == TokenKind.Colon ? 2 : 1;
        return line.IsEmptyWord(from, line.Count)
            ? []
            : [.. Enumerable.Range(from, line.Count - from).Select(i => line.Name(line[i], "an event").ToString())];
    }
}
