using System.Globalization;
using System.Xml;

namespace Blockfree.Formats;

/// <summary>Writes a model as a CoSy file, under the id "input". Everything is defined before it is used, as CoSy needs it.</summary>
internal sealed class CosyWriter(XmlWriter xml)
{
    private const string ModelId = "input";

    private static readonly NameRule Names = new(XmlOutput.Allows, name => name != CosyTerms.Collapse(name));

    public static void Write(Model model, TextWriter writer)
    {
        Action<CosyWriter> write = model switch
        {
            Automaton automaton => cosy => cosy.Write(automaton),
            Grammar grammar => cosy => cosy.Write(grammar),
            Parser parser => cosy => cosy.Write(parser),
            _ => throw new ModelFormatException("CoSy's files hold automata, grammars and parsers, but no LR machines"),
        };
        Names.RequireEvents(model, "a name in CoSy has no control characters, and only single blanks between its words");
        XmlOutput.Write(writer, CosyFormat.Root, xml =>
        {
            xml.WriteAttributeString("xsi", "noNamespaceSchemaLocation", "http://www.w3.org/2001/XMLSchema-instance", "cosy.xsd");
            write(new CosyWriter(xml));
        });
    }

    private static string[] Ids(string prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(index => prefix + index.ToString(CultureInfo.InvariantCulture))];

    private static string[] Listed<TId>(string[] ids, IEnumerable<TId> members)
        where TId : struct, IId<TId> => [.. members.Where(member => member.Index >= 0).Select(member => ids[member.Index])];

    private void Write(Automaton automaton)
    {
        string[] states = Declare("q", automaton.States), events = Declare("e", automaton.Events);
        string[] symbols = Declare("s", automaton.Symbols);
        string[] edges = Ids("edge", automaton.Edges.Length);
        foreach ((string id, Edge edge) in edges.Zip(automaton.Edges))
        {
            Element(
                CosyTag.Edge, id, [states[edge.Source.Index]], Listed(events, [edge.Event]),
                Listed(symbols, edge.Pop), Listed(symbols, edge.Push), [states[edge.Target.Index]]);
        }

        Element(
            CosyTag.Automaton, ModelId, states, events, symbols, edges, [states[automaton.Initial.Index]],
            [symbols[SymbolId.Bottom.Index]], Listed(states, automaton.MarkingStates));
        if (Listed(events, automaton.UncontrollableEvents) is [_, ..] uncontrollable)
        {
            Element(CosyTag.Uncontrollable, CosyFormat.UncontrollableId, uncontrollable);
        }
    }

    private void Write(Grammar grammar)
    {
        string[] events = Ids("e", grammar.Events.Count);
        if (grammar.EndMarker is { } endMarker)
        {
            events[endMarker.Index] = CosyFormat.EndMarkerId;
        }

        Define(CosyTag.String, events, [.. grammar.Events]);
        string[] nonterminals = Declare("n", grammar.Nonterminals);
        string[] symbols =
        [
            .. Define(CosyTag.Event, Ids("teB", events.Length), events),
            .. Define(CosyTag.Nonterminal, Ids("teA", nonterminals.Length), nonterminals),
        ];
        string[] productions = Ids("production", grammar.Productions.Length);
        foreach ((string id, Production production) in productions.Zip(grammar.Productions))
        {
            string[] right = [.. production.Right.Select(symbol => symbols[grammar.IndexOf(symbol)])];
            Element(CosyTag.Production, id, [nonterminals[production.Left.Index]], right);
        }

        Element(CosyTag.Grammar, ModelId, nonterminals, events, [nonterminals[grammar.Start.Index]], productions);
    }

    private void Write(Parser parser)
    {
        string[] states = Declare("q", parser.States), events = Declare("e", parser.Events);
        string[] rules = Ids("rule", parser.Rules.Length);
        foreach ((string id, Rule rule) in rules.Zip(parser.Rules))
        {
            string[] next = Listed(events, [rule.Event]);
            Element(CosyTag.Rule, id, Listed(states, rule.Pop), next, Listed(states, rule.Push), rule.Fixes ? next : []);
        }

        Element(
            CosyTag.Parser, ModelId, states, events, [states[parser.Initial.Index]],
            Listed(states, parser.States.Ids.Where(parser.IsMarking)), rules, [events[parser.EndMarker.Index]]);
    }

    private string[] Declare<TId>(string prefix, NameTable<TId> names)
        where TId : struct, IId<TId> => Define(CosyTag.String, Ids(prefix, names.Count), Names.Respell(names));

    private string[] Define(CosyTag tag, string[] ids, string[] values)
    {
        foreach ((string id, string value) in ids.Zip(values))
        {
            Element(tag, id, [value]);
        }

        return ids;
    }

    /// <summary>The fields come in the tag's order. An empty list is left out, since the schema does not allow it.</summary>
    private void Element(CosyTag tag, string id, params ReadOnlySpan<string[]> fields)
    {
        xml.WriteStartElement(tag.Name);
        xml.WriteAttributeString("id", id);
        for (int i = 0; i < fields.Length; i++)
        {
            if (fields[i].Length > 0)
            {
                xml.WriteAttributeString(tag.Fields[i].Name, string.Join(' ', fields[i]));
            }
        }

        xml.WriteEndElement();
    }
}
