namespace Blockfree.Formats;

/// <summary>Reads the elements that JFLAP 4 to 7 write.</summary>
internal sealed class Jflap7Reader(Source source, XmlInput xml)
{
    private const string Types = "pda, fa and grammar";

    private static readonly string[] TransitionParts = ["from", "to", "read", "pop", "push", "controlx", "controly"];
    private static readonly string[] ProductionParts = ["left", "right"];

    private readonly JflapFile file = new(source, xml.Place, isVersion8: false);

    public JflapFile Read()
    {
        ReadParts(isRoot: true);
        return file switch
        {
            { Kind: null } => throw source.Error(file.Place, $"the file has no <type>; the types {Types} can be read"),
            { Kind: JflapKind.Grammar, States: [var state, ..] } => throw NoPlace(state.Place, "state"),
            { Kind: JflapKind.Grammar, Transitions: [var edge, ..] } => throw NoPlace(edge.Place, "transition"),
            { Kind: not JflapKind.Grammar, Productions: [var rule, ..] } => throw NoPlace(rule.Place, "production"),
            _ => file,
        };
    }

    private ModelFormatException NoPlace(XmlPlace place, string name) => source.Error(
        place, $"<{name}> has no place here in a JFLAP {(file.Kind == JflapKind.Grammar ? "grammar" : "automaton")}");

    /// <summary>JFLAP 4 has the states and transitions in the root, and later versions in an automaton there.</summary>
    private void ReadParts(bool isRoot)
    {
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "type" when file.Kind is null:
                    ReadType();
                    break;
                case "automaton" when isRoot && file.States.Count == 0:
                    ReadParts(isRoot: false);
                    break;
                case "state":
                    ReadState();
                    break;
                case "transition":
                    file.AddTransition(xml.Place, xml.Parts(TransitionParts));
                    break;
                case "production":
                    file.AddProduction(xml, ProductionParts);
                    break;
                case "note":
                    file.AddNote(xml);
                    break;
                default:
                    throw NoPlace(xml.Place, name);
            }

            source.Check(Math.Max(file.States.Count, file.Transitions.Count), "states or edges");
        }
    }

    private void ReadType()
    {
        XmlPlace place = xml.Place;
        file.Kind = xml.Text().Trim() switch
        {
            "pda" => JflapKind.Pushdown,
            "fa" => JflapKind.Finite,
            "grammar" => JflapKind.Grammar,
            var other => throw source.Error(
                place, $"this JFLAP file holds {JflapFile.Describe(other)}; only the types {Types} can be read"),
        };
    }

    private void ReadState()
    {
        xml.ExpectAttributes("id", "name");
        string id = xml.Attribute("id")?.Trim() ?? throw xml.Error("<state> needs an id");
        var state = new JflapState(id, xml.Attribute("name"), IsInitial: false, IsFinal: false, xml.Place);
        foreach (string name in xml.Children())
        {
            XmlPlace place = xml.Place;
            if (name is "initial" or "final")
            {
                state = name == "initial" ? state with { IsInitial = true } : state with { IsFinal = true };
                xml.ExpectAttributes();
                if (xml.Skip())
                {
                    source.Warn(place, $"what <{name}> holds is ignored: as in JFLAP, it makes the state {name}");
                }

                continue;
            }

            if (name is not ("x" or "y" or "label"))
            {
                source.Warn(place, $"<{name}> in a state is ignored");
            }

            xml.Skip();
        }

        file.States.Add(state);
    }
}
