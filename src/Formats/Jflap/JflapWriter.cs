using System.Text;
using System.Xml;

namespace Blockfree.Formats;

/// <summary>Writes an automaton for JFLAP 6 and 7, to accept by final state. The bottom marker becomes JFLAP's Z.</summary>
internal sealed class JflapWriter(Automaton automaton)
{
    private const int NoteHeight = 60;

    private static readonly NameRule StateNames = new(XmlOutput.Allows, name => name is "");
    private static readonly NameRule EventNames = new(XmlOutput.Allows, name => name.Length != 1);

    // In a finite automaton JFLAP would take [ for the start of a range.
    private readonly bool hasStack = !automaton.IsStackFree || automaton.Events.Find("[") is not null;
    private readonly string[] symbols =
        automaton.IsStackFree ? [.. automaton.Symbols.Select(_ => JflapFormat.StartSymbol)] : Characters(automaton.Symbols);

    public static void Write(Model model, TextWriter writer)
    {
        Automaton automaton = model as Automaton
            ?? throw new ModelFormatException($"only automata are written for JFLAP, and this is {Wording.Article(model.GetType())}");
        EventNames.RequireEvents(automaton, "an event in JFLAP is one printable character");
        XmlOutput.Write(writer, JflapFormat.Root, new JflapWriter(automaton).Write);
    }

    /// <summary>One character for each symbol: its name if that will do, and else one that is free.</summary>
    private static string[] Characters(NameTable<SymbolId> names)
    {
        IEnumerable<int> candidates =
            [.. Span('A', 'Y'), .. Span('a', 'z'), .. Span('0', '9'), .. Span('А', 'я'), .. Span('\u4E00', '\u9FA5')];
        var free = new Queue<string>(candidates.Select(char.ConvertFromUtf32).Where(name => names.Find(name) is null));
        return [.. names.Select((name, index) =>
            index == SymbolId.Bottom.Index ? JflapFormat.StartSymbol
            : name is [not ('Z' or 'λ' or 'ε') and var only] && IsVisible(only) ? name
            : free.TryDequeue(out string? character) ? character
            : throw new ModelFormatException(
                $"a stack symbol in JFLAP is one character, and there are too few for {names.Count} symbols"))];

        static IEnumerable<int> Span(char first, char last) => Enumerable.Range(first, last - first + 1);

        static bool IsVisible(char c) =>
            Rune.TryCreate(c, out Rune rune) && (Rune.IsLetterOrDigit(rune) || Rune.IsPunctuation(rune) || Rune.IsSymbol(rune));
    }

    private static void WritePlace(XmlWriter xml, int x, int y)
    {
        xml.WriteElementString("x", XmlConvert.ToString(x) + ".0");
        xml.WriteElementString("y", XmlConvert.ToString(y) + ".0");
    }

    private void Write(XmlWriter xml)
    {
        xml.WriteElementString("type", hasStack ? "pda" : "fa");
        xml.WriteStartElement("automaton");
        (int X, int Y)[] places = JflapLayout.Of(automaton);
        string[] names = StateNames.Respell(automaton.States);
        foreach (StateId state in automaton.States.Ids)
        {
            WriteState(xml, state, names[state.Index], places[state.Index]);
        }

        foreach (Edge edge in automaton.Edges)
        {
            WriteTransition(xml, edge);
        }

        int y = places.Max(place => place.Y);
        foreach (string note in Notes())
        {
            xml.WriteStartElement("note");
            xml.WriteElementString("text", note);
            WritePlace(xml, JflapLayout.Margin, y += NoteHeight);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private void WriteState(XmlWriter xml, StateId state, string name, (int X, int Y) place)
    {
        xml.WriteStartElement("state");
        xml.WriteAttributeString("id", XmlConvert.ToString(state.Index));
        xml.WriteAttributeString("name", name);
        WritePlace(xml, place.X, place.Y);
        if (state == automaton.Initial)
        {
            xml.WriteElementString("initial", null);
        }

        if (automaton.IsMarking(state))
        {
            xml.WriteElementString("final", null);
        }

        xml.WriteEndElement();
    }

    private void WriteTransition(XmlWriter xml, Edge edge)
    {
        xml.WriteStartElement("transition");
        xml.WriteElementString("from", XmlConvert.ToString(edge.Source.Index));
        xml.WriteElementString("to", XmlConvert.ToString(edge.Target.Index));
        xml.WriteElementString("read", edge.Event.IsSilent ? null : automaton.Events[edge.Event]);
        if (hasStack)
        {
            xml.WriteElementString("pop", string.Concat(edge.Pop.Select(symbol => symbols[symbol.Index])));
            xml.WriteElementString("push", string.Concat(edge.Push.Select(symbol => symbols[symbol.Index])));
        }

        xml.WriteEndElement();
    }

    private IEnumerable<string> Notes()
    {
        IEnumerable<string> legend = automaton.Symbols.Zip(symbols)
            .Where(symbol => !automaton.IsStackFree && symbol.First != symbol.Second)
            .Select(symbol => $"\n{symbol.Second} is {Spelling.Quote(StateNames.Fits(symbol.First) ? symbol.First : "?")}");
        (string Heading, IEnumerable<string> Items)[] notes =
        [
            (JflapFormat.UncontrollableNote, Named(automaton.UncontrollableEvents)),
            (JflapFormat.UnusedNote, Named(automaton.Events.Ids.Except(automaton.Edges.Select(edge => edge.Event)))),
            ("Stack symbols:", legend),
        ];
        return notes.Where(note => note.Items.Any()).Select(note => note.Heading + string.Concat(note.Items));

        IEnumerable<string> Named(IEnumerable<EventId> events) => events.Select(@event => automaton.Events[@event]);
    }
}
