using Blockfree.Kernel.Encoding;
using Arrays = Blockfree.Kernel.Encoding.Model;

namespace Blockfree.Checks;

/// <summary>A model that is part of some evidence, and so is not trusted.</summary>
internal static class WrittenModel
{
    /// <param name="part">Where to write.</param>
    /// <param name="automaton">The automaton.</param>
    /// <param name="events">The proof's number for each of its events.</param>
    /// <param name="withMarking">False if it is to be read with the states of another.</param>
    public static void Write(Evidence part, Automaton automaton, int[] events, bool withMarking = true)
    {
        Arrays arrays = Gate.Encode(automaton, new Numbering(null, null, events, null));
        (part["initial"], part["sources"], part["events"], part["targets"]) =
            ([arrays.initial], arrays.source, arrays.@event, arrays.target);
        (part["pop.starts"], part["pop.symbols"]) = (arrays.pop.starts, arrays.pop.items);
        (part["push.starts"], part["push.symbols"]) = (arrays.push.starts, arrays.push.items);
        if (withMarking)
        {
            part["marking"] = arrays.marking;
        }
    }

    public static void WriteAny(Evidence part, Model model, int[] events)
    {
        if (model is Grammar grammar)
        {
            GrammarModel arrays = Gate.Encode(grammar, new Numbering(null, null, events, null));
            (part["start"], part["left"]) = ([arrays.start], arrays.left);
            (part["right.starts"], part["right.symbols"]) = (arrays.right.starts, arrays.right.items);
        }
        else if (model is Parser parser)
        {
            ParserModel arrays = Gate.Encode(parser, new Numbering(null, null, events, null));
            (part["initial"], part["end"], part["marking"]) = ([arrays.initial], [arrays.end], arrays.marking);
            (part["pop.starts"], part["pop.symbols"], part["events"]) = (arrays.pop.starts, arrays.pop.items, arrays.@event);
            (part["push.starts"], part["push.symbols"], part["fixes"]) = (arrays.push.starts, arrays.push.items, arrays.fixes);
        }
        else
        {
            Write(part, (Automaton)model, events);
        }
    }

    /// <summary>Null if the evidence has no model there.</summary>
    public static _ISubject? ReadAny(Evidence part)
    {
        (Arrays automaton, GrammarModel grammar, var parser) = (Read(part), ReadGrammar(part), new ParserModel());
        parser.__ctor(
            automaton.initial, automaton.marking, part["end"].FirstOrDefault(), automaton.pop, automaton.@event, automaton.push,
            part["fixes"]);
        return part["end"] is not [] ? new Subject_OfParser(parser)
            : part["initial"] is not [] ? new Subject_OfAutomaton(automaton)
            : part["start"] is not [] ? new Subject_OfGrammar(grammar)
            : null;
    }

    public static GrammarModel ReadGrammar(Evidence part)
    {
        var grammar = new GrammarModel();
        grammar.__ctor(part["start"].FirstOrDefault(), part["left"], Gate.Rows(part["right.starts"], part["right.symbols"]));
        return grammar;
    }

    public static Arrays Read(Evidence part, int[]? marking = null)
    {
        var model = new Arrays();
        model.__ctor(
            part["initial"].FirstOrDefault(), marking ?? part["marking"], part["sources"], part["events"],
            Gate.Rows(part["pop.starts"], part["pop.symbols"]), Gate.Rows(part["push.starts"], part["push.symbols"]), part["targets"]);
        return model;
    }
}
