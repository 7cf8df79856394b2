using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Mirror;
using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>An automaton within the evidence that mirrors a parser, with the evidence for its properties.</summary>
    public static (Reflection Mirror, _ITables Tables, int[] Used, int[] Reached) Mirrored(ParserModel parser, Evidence evidence)
    {
        Evidence part = evidence.Part("mirror");
        Arrays automaton = WrittenModel.Read(part);
        return (Reflection(parser, automaton, part), TablesOf(automaton, evidence), part["used"], part["reached"]);
    }

    /// <summary>The evidence for the properties of an automaton.</summary>
    public static _ITables TablesOf(Arrays automaton, Evidence evidence)
    {
        if (Reader(automaton, evidence) is var (reader, silence, copies))
        {
            return new Tables_OfAReader(reader, silence, Facts(reader.table.edges, evidence.Part("facts")), copies);
        }

        (Kernel.Closure.Table table, Kernel.Closure.Table quiet) = Tables(Index(automaton), evidence);
        return new Tables_Own(table, quiet, Facts(table.edges, evidence.Part("facts")));
    }

    private static Reflection Reflection(ParserModel parser, Arrays automaton, Evidence part)
    {
        var mirror = new Reflection();
        mirror.__ctor(
            parser, Unindexed(automaton), part["tops"], part["fixed"], part["origins"], Rows(part["rules.starts"], part["rules.rules"]),
            part["places"], Rows(part["copies.starts"], part["copies.edges"]));
        return mirror;
    }
}
