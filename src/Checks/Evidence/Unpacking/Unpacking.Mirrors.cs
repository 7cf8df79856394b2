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

    private static Reflection Reflection(ParserModel parser, Arrays automaton, Evidence part)
    {
        var mirror = new Reflection();
        mirror.__ctor(
            parser, Unindexed(automaton), part["tops"], part["fixed"], part["origins"], Rows(part["rules.starts"], part["rules.rules"]),
            part["places"], Rows(part["copies.starts"], part["copies.edges"]));
        return mirror;
    }
}
