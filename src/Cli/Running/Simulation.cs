using Blockfree.Checks;

namespace Blockfree.Cli;

/// <summary>
/// The dialogue of <c>simulate</c>. A program gets one line for each event, and nothing else. A person also gets a prompt, may type
/// several events on a line, and can go back.
/// </summary>
internal sealed class Simulation(Call call, Automaton automaton, Stepper start)
{
    private const int MostSymbols = 20;
    private const string Help = "Type the next event, or :undo, :reset, :word, :help or :quit. Ctrl-D ends it too.";

    private readonly bool isTyped = call.Terminal.IsInteractive && !call.Answer.IsJson;

    // Kept only for a person, so that a program's run takes no more memory than its stack.
    private readonly Stack<(string Event, Stepper Before)> history = new();
    private Stepper stepper = start.Copy();

    public void Run()
    {
        if (isTyped)
        {
            call.Answer.Say(new Phrase($"{call.Operand("IN")}: {automaton}", Ink.Strong));
            call.Answer.Say(new Phrase(Help, Ink.Faint));
        }

        Reply(new Phrase("start", Ink.Strong));
        var lines = new TypedLines(call);
        while (Ask(lines) is { } line && Take(line))
        {
        }
    }

    private string? Ask(TypedLines lines)
    {
        string? line = null;
        call.Terminal.Output.Write(isTyped ? "> " : "");
        try
        {
            return line = lines.Next();
        }
        finally
        {
            if (isTyped && line is null)
            {
                call.Answer.Say("");
            }
        }
    }

    /// <summary>Answers a line, unless it is blank. False if it ends the dialogue.</summary>
    private bool Take(string line)
    {
        string text = line.Trim();
        if (line != "" && IsEvent(line))
        {
            Step(line);
        }
        else if (isTyped && text.StartsWith(':') && !IsEvent(text))
        {
            return Obey(text);
        }
        else if (text != "")
        {
            string[] word = IsEvent(text) ? [text]
                : [.. TypedWord.QuotedWord(text, hasComments: false) ?? text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)];
            _ = Array.TrueForAll(word.Length == 1 || (isTyped && word.All(IsEvent)) ? word : [text], Step);
        }

        return true;
    }

    private bool Obey(string command)
    {
        switch (command)
        {
            case ":quit" or ":q":
                return false;
            case ":undo" or ":u" when history.Count == 0:
                call.Answer.Say("There is no event to take back.");
                break;
            case ":undo" or ":u":
                (string last, stepper) = history.Pop();
                Reply(new Phrase("took back " + Spelling.Quote(last), Ink.Strong));
                break;
            case ":reset" or ":r":
                history.Clear();
                stepper = start.Copy();
                Reply(new Phrase("start", Ink.Strong));
                break;
            case ":word" or ":w":
                call.Answer.Say(Spelling.Word(history.Reverse().Select(step => step.Event)));
                break;
            default:
                call.Answer.Say(Help);
                break;
        }

        return true;
    }

    private bool Step(string name)
    {
        Stepper? before = isTyped ? stepper.Copy() : null;
        bool isAccepted = stepper.Step(name);
        if (isAccepted && before is not null)
        {
            history.Push((name, before));
        }

        string? refusal = isAccepted ? null : WhyNot(name);
        Reply(
            isAccepted ? new Phrase("accepted " + Spelling.Quote(name), Ink.Strong)
                : new Phrase($"rejected {Spelling.Quote(name)} ({refusal})", Ink.Bad),
            name, refusal);
        return isAccepted;
    }

    private string WhyNot(string name) => IsEvent(name) ? "it is not enabled"
        : !isTyped && name.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] parts && parts.All(IsEvent)
            ? "each event needs a line of its own"
            : "the automaton has no such event" + Spelling.Suggestion(name, automaton.Events);

    /// <param name="lead">What has happened, for people.</param>
    /// <param name="name">The event that is answered, if any.</param>
    /// <param name="refusal">Why it was not accepted, or null.</param>
    private void Reply(Phrase lead, string? name = null, string? refusal = null)
    {
        Answer answer = call.Answer;
        if (answer.IsJson)
        {
            answer["event"] = name;
            answer["accepted"] = refusal is null;
            answer["marked"] = stepper.IsMarked;
            answer["enabled"] = stepper.Enabled;
            answer["state"] = stepper.State;
            answer["stack"] = stepper.Stack.Take(MostSymbols);
            answer["height"] = stepper.Height;
            answer["lifelock"] = stepper.IsLifelocked ? true : null;
            answer["explanation"] = refusal;
            answer.Send();
            return;
        }

        IReadOnlyList<string> enabled = stepper.Enabled;
        string stack = Spelling.Word(stepper.Stack.Take(MostSymbols))
            + (stepper.Height > MostSymbols ? $" … ({ModelSize.Count(stepper.Height, "symbols")})" : "");
        answer.Say(
            lead,
            ": ",
            stepper.IsMarked ? new Phrase("marked", Ink.Good) : new Phrase("unmarked", Ink.Caution),
            new Phrase($", state {Spelling.Quote(stepper.State)}, stack {stack}, ", Ink.Faint),
            enabled.Count > 0 ? "enabled: " + Spelling.Word(enabled)
                : new Phrase(stepper.IsLifelocked ? "its silent steps never end" : "no event is enabled", Ink.Caution));
    }

    private bool IsEvent(string name) => automaton.Events.Find(name) is not null;
}
