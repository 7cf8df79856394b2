using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>The word that <c>run</c> is given, as arguments or in a file.</summary>
internal sealed class TypedWord(Call call, Model model)
{
    private readonly List<string> events = [];
    private Action<string> warn = call.Answer.Warn;
    private bool hasUnknown;
    private Action? warnOfEmptyWord;

    public string[] Read()
    {
        if (call.Text("--word") is { } path)
        {
            ReadLines(call.Inputs.OpenText(path, mayBeEmpty: true));
        }
        else
        {
            Array.ForEach(call.All("EVENT"), text => Add(text, hasComments: false));
        }

        if (events.Count > 0)
        {
            warnOfEmptyWord?.Invoke();
        }
        else if (call.All("EVENT") is ["-"])
        {
            warn("- is taken for the empty word; to read the word from stdin, use --word -");
        }

        return [.. events];
    }

    /// <summary>The events of a word with names in double quotes, as <c>words</c> prints them, or else null.</summary>
    public static IEnumerable<string>? QuotedWord(string text, bool hasComments)
    {
        if (!text.Contains('"', StringComparison.Ordinal))
        {
            return null;
        }

        var line = new LineScanner(Source.FromText(text), hasArrows: false);
        line.Next();
        Token[] tokens = [.. Enumerable.Range(0, line.Count).Select(i => line[i])];
        bool isWord = tokens is [.., var last] && tokens.All(token => token.IsName)
            && (hasComments || last.Offset + last.Length == text.TrimEnd().Length);
        return isWord ? tokens.Select(token => line.Name(token).ToString()) : null;
    }

    private void ReadLines(Source source)
    {
        foreach ((int index, string line) in source.Text.Split('\n').Index())
        {
            call.Budget.CheckTime();
            warn = text => source.Warn(index + 1, 1, text);
            Add(line.Trim(), hasComments: true);
        }
    }

    /// <summary>A text that is no event may be a whole line of <c>words</c>.</summary>
    private void Add(string text, bool hasComments)
    {
        bool isOneEvent = IsEvent(text) && !(hasComments && text == "");
        foreach (string name in isOneEvent ? [text] : QuotedWord(text, hasComments) ?? BareWord(text, hasComments))
        {
            if (!hasUnknown && !IsEvent(name))
            {
                hasUnknown = true;
                warn($"the {model.Kind} has no event {Spelling.Quote(name)}{Hint(name, text)}");
            }

            events.Add(name);
        }
    }

    private IEnumerable<string> BareWord(string text, bool hasComments)
    {
        IEnumerable<string> names = text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(name => name is "," || IsEvent(name) ? [name] : name.Split(',').Where(part => part != ""))
            .TakeWhile(name => !(hasComments && name[0] == '#') || IsEvent(name));
        foreach (string name in names)
        {
            if (name is not ("ε" or "λ" or "-") || IsEvent(name))
            {
                yield return name;
            }
            else
            {
                Action<string> here = warn;
                warnOfEmptyWord ??= () => here($"{name} is the empty word, so beside other events it is left out");
            }
        }
    }

    private string Hint(string name, string text) =>
        Doubts.Parts(name, IsEvent) is { } parts ? $"; did you mean {Spelling.Word(parts)}?"
        : !call.Has("--word") && File.Exists(text) ? "; to read the word from that file, put --word before it"
        : Spelling.Suggestion(name, model.Events);

    private bool IsEvent(string name) => model.Events.Find(name) is not null;
}
