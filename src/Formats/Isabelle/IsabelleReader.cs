namespace Blockfree.Formats;

/// <summary>
/// Finds the models in a theory or in the output of <c>value</c>. A definition's name is its id; other terms are
/// numbered.
/// </summary>
internal static class IsabelleReader
{
    /// <summary>
    /// A theory's head, or a record with a field of the development's, in a file without our header for the start.
    /// </summary>
    public static bool Recognises(Source source)
    {
        ReadOnlySpan<char> text = source.Text;
        bool hasSigns = text.Contains("epda_", StringComparison.Ordinal)
            || text.Contains("cfg_", StringComparison.Ordinal)
            || text.Contains("parser_", StringComparison.Ordinal) || text.Contains("imports", StringComparison.Ordinal);
        return IsPrintedNone(text)
            || ((hasSigns || OpensRecord(text.TrimStart().TrimStart('"'))) && HasRecordOrHead(text)
                && !HasStartLine(text));
    }

    /// <summary>Whether a file has no model because its value is <c>None</c>, which stands for "no solution".</summary>
    public static bool IsNone(ModelFormatException error) => error.Reason == RecordReader.NoneReason;

    public static Document Read(Source source)
    {
        var theory = new Theory(source);
        var document = new Document(source);
        int unnamed = 0;
        foreach (Candidate candidate in theory.Candidates.Where(candidate => candidate.IsModel))
        {
            string id = candidate.Id ?? $"{++unnamed}";
            if (!document.Add(id, Builder(candidate)))
            {
                throw source.Error(candidate.At, $"a second model has the id {id}; give its interpretation a name");
            }
        }

        // Any constant may be asked for, and one in a locale also by its short name if no other has that.
        Candidate[] named = [.. theory.Candidates.Where(candidate => candidate.Id is not null)];
        Array.ForEach(named, candidate => document.AddUnlisted(candidate.Id!, Builder(candidate)));
        foreach (var namesakes in named.GroupBy(candidate => candidate.Definition.Name).Where(all => all.Count() == 1))
        {
            document.AddUnlisted(namesakes.Key, Builder(namesakes.First()));
        }

        WarnOfStrayCompanions(source, named, [.. document.Ids]);
        return document.Ids.Count > 0 ? document : throw source.Error(
            theory.Candidates is [var first, ..] ? first.At : 0,
            "the file has no record of an epda, cfg or parser, in a definition or as a value");

        Func<Model> Builder(Candidate candidate) =>
            () => Fuel.OnLargeStack(new RecordReader(source, theory, candidate).Read);
    }

    private static void WarnOfStrayCompanions(Source source, Candidate[] named, HashSet<string> ids)
    {
        foreach (Candidate candidate in named)
        {
            foreach (string suffix in (string[])[Records.UncontrollableSuffix, Records.EndMarkerSuffix])
            {
                if (candidate.Id!.EndsWith(suffix, StringComparison.Ordinal) && !candidate.IsModel
                    && candidate.Id[..^suffix.Length] is var model && !ids.Contains(model))
                {
                    source.Warn(candidate.At, $"{candidate.Id} belongs to no model, since none is called {model}");
                }
            }
        }
    }

    /// <summary>The word <c>None</c> after any comments, perhaps in quotes, and then at most a type.</summary>
    private static bool IsPrintedNone(ReadOnlySpan<char> text)
    {
        for (text = text.TrimStart(); text.StartsWith("(*") && text.IndexOf("*)") is > 0 and int end;)
        {
            text = text[(end + 2)..].TrimStart();
        }

        text = text.TrimStart("\"‹");
        return text.StartsWith("None") && text["None".Length..].TrimStart("\"›").TrimStart()
            is [] or [':', ':', ..] or ['∷', ..] or ['(', '*', ..];
    }

    private static bool OpensRecord(ReadOnlySpan<char> text) =>
        text is ['⦇', ..] or ['(', '|', ..] || text.StartsWith("\\<lparr>");

    private static bool HasRecordOrHead(ReadOnlySpan<char> text) =>
        text.Contains('⦇') || text.Contains("(|", StringComparison.Ordinal)
            || text.Contains("\\<lparr>", StringComparison.Ordinal)
        || (text.Contains("theory", StringComparison.Ordinal) && text.Contains("begin", StringComparison.Ordinal));

    /// <summary>
    /// Our own files may have any of the signs in names and comments. Once a comment or a theory has begun, a line is
    /// free text.
    /// </summary>
    private static bool HasStartLine(ReadOnlySpan<char> text)
    {
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (line.IndexOf(':') is > 0 and int colon
                && HeaderWords.Find(line[..colon].Trim()) is Header.Initial or Header.Start)
            {
                return true;
            }

            if (line.TrimStart() is ['(', '*', ..] || line.TrimEnd().EndsWith("begin"))
            {
                return false;
            }
        }

        return false;
    }
}
