using System.Globalization;
using Blockfree.Kernel.Closure;
using Blockfree.Kernel.Joints;
using Blockfree.Kernel.Losers;
using Blockfree.Kernel.Parts;
using Blockfree.Kernel.Problems;
using Blockfree.Kernel.Sides;
using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;
using ControlTask = Blockfree.Kernel.Problems.Task;
using Index = Blockfree.Kernel.Edges.EdgeIndex;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>The arrays about one of the plants and specifications.</summary>
    public static Evidence PartOf(Evidence evidence, int index) =>
        evidence.Part("parts").Part(index.ToString(CultureInfo.InvariantCulture));

    /// <summary>An automaton of joint steps, which is the result if there is one, and else is written in the evidence.</summary>
    public static (Joint Joint, _ILikeness[] StandIns) Joint(ControlTask task, Arrays? result, Evidence evidence)
    {
        int stateCount = result?.marking.Length ?? PartOf(evidence, 0)["states"].Length;
        Index edges = result is null ? Written(evidence.Part("edges"), stateCount) : Index(result);
        (var parts, var standIns, int[] lags) = (new Part[task.members.Length], new _ILikeness[task.members.Length], new int[stateCount]);
        for (int i = 0; i < parts.Length; i++)
        {
            (Evidence own, Member member) = (PartOf(evidence, i), task.members[i]);
            (Arrays model, standIns[i]) = Alike(member.model, own.Part("split"), own.Part("cut"));
            parts[i] = new Part();
            parts[i].__ctor(member, SideOf(edges, Index(model), own, own["symbols"] is [] ? lags : []), own["marked"]);
        }

        (Table table, Table quiet) = Tables(edges, evidence);
        var joint = new Joint();
        joint.__ctor(task, parts, table, quiet);
        return (joint, standIns);
    }

    public static Strategy Strategy(Joint joint, Arrays? result, Evidence evidence)
    {
        Index edges = joint.table.edges;
        var strategy = new Strategy();
        strategy.__ctor(
            joint, SideOf(edges, result is null ? edges : Index(result), evidence.Part("result"), []),
            evidence["levels.states"], evidence["levels.symbols"]);
        return strategy;
    }

    /// <summary>A side with one symbol for each of the product's, or else with lags, which are all the bottom marker.</summary>
    private static Side SideOf(Index product, Index own, Evidence part, int[] lags)
    {
        var side = new Side();
        int[] symbols = part["symbols"];
        side.__ctor(
            product, own, part["states"], lags, [], [.. Enumerable.Range(0, symbols.Length)], Singles(symbols is [] ? [0] : symbols));
        return side;
    }

    /// <summary>The last of a row of automata that are each like the one before. Those that the evidence lacks are passed over.</summary>
    private static (Arrays StandIn, _ILikeness Likeness) Alike(Arrays given, params ReadOnlySpan<Evidence> parts)
    {
        if (parts is not [var part, .. var rest])
        {
            return (given, new Likeness_Same());
        }

        if (part["marking"] is [] && part.Asked is null)
        {
            return Alike(given, rest);
        }

        Arrays other = WrittenModel.Read(part);
        (Arrays last, _ILikeness further) = Alike(other, rest);
        return (last, new Likeness_Alike(
            other, Inclusion(given, other, false, part.Part("marked.forth")), Inclusion(other, given, false, part.Part("marked.back")),
            Inclusion(given, other, true, part.Part("unmarked.forth")), Inclusion(other, given, true, part.Part("unmarked.back")),
            further));
    }

    private static string AsOfFirstPart(string name) =>
        name.Split('.', 3) is ["parts", var number, var rest] && number.All(char.IsAsciiDigit) ? "parts.0." + rest : name;

    private static void AskForControl(Arrays nothing, Evidence evidence)
    {
        (var member, var task) = (new Member(), new ControlTask());
        member.__ctor(nothing, [], isPlant: true);
        task.__ctor([member], []);
        _ = Strategy(Joint(task, null, evidence).Joint, null, evidence);
    }
}
