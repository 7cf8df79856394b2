namespace Blockfree.Cli;

/// <summary>What a command has to say: lines for people as they come, or with <c>--json</c> one object at the end.</summary>
internal sealed class Answer(Terminal terminal, bool isJson)
{
    private readonly Fields fields = new() { ["schema"] = 1 };
    private readonly List<string> warnings = [];
    private int shownWarnings;
    private bool holdsWarnings;
    private bool hasSent;

    public bool IsJson => isJson;

    /// <summary>Set while stdout is for the model.</summary>
    public bool SpeaksOnStderr { get; set; }

    private IScreen Screen => SpeaksOnStderr ? terminal.ErrorScreen : terminal.OutputScreen;

    /// <summary>A field of the JSON object; see <see cref="JsonAnswer"/> for what a value may be. Null leaves it out.</summary>
    public object? this[string name]
    {
        set => fields[name] = value;
    }

    public void Say(params Phrase[] line)
    {
        if (!isJson)
        {
            Screen.Line(line);
        }
    }

    public void Show(Grid grid)
    {
        if (!isJson)
        {
            Screen.Show(grid);
        }
    }

    public void Warn(string text)
    {
        warnings.Add(text);
        if (!holdsWarnings)
        {
            ReleaseWarnings();
        }
    }

    public void HoldWarnings() => holdsWarnings = true;

    public void ReleaseWarnings()
    {
        for (holdsWarnings = false; shownWarnings < warnings.Count; shownWarnings++)
        {
            terminal.ErrorScreen.Line([new Phrase("warning: ", Ink.Caution), warnings[shownWarnings]]);
        }
    }

    /// <summary>For a command that answers many times: writes the object so far as a line, and begins the next.</summary>
    public void Send()
    {
        fields["warnings"] = warnings.Count == 0 ? null : warnings;
        JsonAnswer.WriteLine(fields, terminal.Output);
        fields.Clear();
        warnings.Clear();
        (fields["schema"], shownWarnings, hasSent) = (1, 0, true);
    }

    public ExitCode Finish(ExitCode code)
    {
        try
        {
            if (isJson && (!hasSent || fields.Count > 1))
            {
                Send();
            }

            terminal.Output.Flush();
            return code;
        }
        catch (IOException full)
        {
            terminal.ErrorScreen.Line([new Phrase("error: ", Ink.Bad), full.Message]);
            return ExitCode.BadInput;
        }
    }
}

/// <summary>A JSON object whose values are still the product's own.</summary>
internal sealed class Fields : OrderedDictionary<string, object?>;
