using System.Globalization;

namespace Blockfree.Formats;

/// <summary>Writes an automaton in libFAUDES's plain spelling, with a stack only if it needs one or has silent edges.</summary>
internal sealed class FaudesWriter(Automaton automaton, TextWriter writer)
{
    /// <summary>From this many states on, transitions have indices, as in libFAUDES's own large files. Names can be long.</summary>
    private const int ManyStates = 1000;

    private static readonly string Lambda = Quoted(FaudesFormat.Lambda);

    private readonly bool isPushdown = !automaton.IsStackFree || !automaton.IsSilentFree;
    private readonly string[] events = [.. automaton.Events.Select(Quoted)];
    private readonly string[] states = Array.ConvertAll(FaudesFormat.Names.Respell(automaton.States), Quoted);
    private readonly string[] symbols = Array.ConvertAll(FaudesFormat.StackSymbolNames.Respell(automaton.Symbols), Quoted);

    public static void Write(Model model, TextWriter writer)
    {
        Automaton automaton = model as Automaton
            ?? throw new ModelFormatException($"a libFAUDES generator is an automaton, and this is {Wording.Article(model.GetType())}");
        FaudesFormat.Names.RequireEvents(automaton, FaudesFormat.NameRequirement);
        new FaudesWriter(automaton, writer).Write();
    }

    /// <summary>Without quotes, names such as 7, true and +C+ would mean something else.</summary>
    private static string Quoted(string name) => '"' + name
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal) + '"';

    private void Write()
    {
        if (isPushdown)
        {
            FaudesFormat.StackSymbolNames.RequireEvents(
                automaton, "in a generator with a stack or silent edges, libFAUDES takes it for silence");
        }

        writer.Write("<Generator>\n\"Generator\"\n");
        Section("Alphabet", Alphabet());
        Section("States", states);
        writer.Write("\n<TransRel>\n");
        WriteTransitions();
        writer.Write("</TransRel>\n");
        Section("InitStates", [states[automaton.Initial.Index]]);
        Section("MarkedStates", automaton.MarkingStates.Select(state => states[state.Index]));
        if (isPushdown)
        {
            Section("StackSymbols", symbols.Prepend(Lambda).Select(symbol => $"<Element name={symbol}/>"));
            writer.Write($"\n<StackBottom name={symbols[SymbolId.Bottom.Index]}/>\n");
        }

        writer.Write("\n</Generator>\n");
    }

    /// <summary>An event without a flag is uncontrollable, so all others get one.</summary>
    private IEnumerable<string> Alphabet() => automaton.Events.Ids
        .Select(@event => events[@event.Index] + (automaton.IsUncontrollable(@event) ? "" : " +C+"))
        .Concat(isPushdown ? [Lambda] : []);

    /// <summary>A triple that came twice would lose its first list, so its edges are grouped.</summary>
    private void WriteTransitions()
    {
        // A state's index is its position in the list of states.
        string[] ends = isPushdown || states.Length < ManyStates
            ? states
            : [.. Enumerable.Range(1, states.Length).Select(index => index.ToString(CultureInfo.InvariantCulture))];
        if (!isPushdown && automaton.IsOnePopping)
        {
            // All edges have the same words here, so no triple comes twice.
            foreach (Edge edge in automaton.Edges)
            {
                WriteTriple(edge, ends);
            }

            return;
        }

        foreach (var edges in automaton.Edges.GroupBy(edge => (edge.Source, edge.Event, edge.Target)))
        {
            WriteTriple(edges.First(), ends);
            if (isPushdown)
            {
                string pairs = string.Concat(
                    edges.Select(edge => $"  <PopPush>{Word("Pop", edge.Pop)}{Word("Push", edge.Push)}</PopPush>\n"));
                writer.Write($"<PopPushes>\n{pairs}</PopPushes>\n");
            }
        }
    }

    private void WriteTriple(Edge edge, string[] ends)
    {
        writer.Write(ends[edge.Source.Index]);
        writer.Write(' ');
        writer.Write(edge.Event.IsSilent ? Lambda : events[edge.Event.Index]);
        writer.Write(' ');
        writer.Write(ends[edge.Target.Index]);
        writer.Write('\n');
    }

    private string Word(string tag, ImmutableArray<SymbolId> word) =>
        string.Concat(word.Select(symbol => symbols[symbol.Index]).DefaultIfEmpty(Lambda).Select(name => $"<{tag} name={name}/>"));

    private void Section(string name, IEnumerable<string> lines)
    {
        writer.Write($"\n<{name}>\n");
        foreach (string line in lines)
        {
            writer.Write(line);
            writer.Write('\n');
        }

        writer.Write($"</{name}>\n");
    }
}
