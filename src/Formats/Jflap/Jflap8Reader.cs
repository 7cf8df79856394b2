namespace Blockfree.Formats;

/// <summary>Reads the structures that JFLAP 8 nests. Their parts come in any order.</summary>
internal sealed class Jflap8Reader(Source source, XmlInput xml)
{
    private static readonly string[] StateParts = ["id", "name"];
    private static readonly string[] TransitionParts = ["from", "to", "input", "pop", "push"];
    private static readonly string[] ProductionParts = ["lhs", "rhs"];

    private readonly JflapFile file = new(source, xml.Place, isVersion8: true);
    private readonly HashSet<string> parts = [];
    private readonly List<JflapState> roles = [];

    public JflapFile Read()
    {
        ReadStructure();
        if (file.Kind is null)
        {
            throw source.Error(file.Place, "this JFLAP 8 file holds no structure of the type pda, fsa or grammar");
        }

        if (file is { HasStack: true, Start: null })
        {
            source.Warn(file.Place, $"the file gives no BOS_symbol, so the stack starts as {file.StartSymbol}");
        }

        file.StackSymbols.Declare(file.StartSymbol);
        AssignRoles();
        return file;
    }

    private string Type() => xml.Name == JflapFormat.Root
        ? xml.Attribute("type") ?? throw xml.Error("a <structure> of JFLAP 8 needs the attribute type")
        : throw xml.Error($"<{xml.Name}> has no place here in a JFLAP 8 file; expected <structure>");

    /// <summary>The model, or what the editor wraps around it. <see cref="XmlInput"/> limits the depth.</summary>
    private void ReadStructure()
    {
        string type = Type();
        if (type is "editor_panel" or "transition_graph")
        {
            foreach (string name in xml.Children())
            {
                ReadWrapped(name);
            }

            return;
        }

        file.Kind = file.Kind is not null ? throw xml.Error("a JFLAP 8 file holds one model, and this is a second")
            : type == "pda" ? JflapKind.Pushdown
            : type == "fsa" ? JflapKind.Finite
            : type == "grammar" ? JflapKind.Grammar
            : throw xml.Error(
                $"this JFLAP 8 file holds {JflapFile.Describe(type)}; only the types pda, fsa and grammar can be read");
        foreach (string part in xml.Children().Select(_ => Type()))
        {
            if (!parts.Add(part))
            {
                throw xml.Error($"the structure {Spelling.Quote(part)} is given twice");
            }

            if (!(file.Kind == JflapKind.Grammar ? ReadGrammarPart(part) : ReadAutomatonPart(part)))
            {
                throw xml.Error($"the structure {Spelling.Quote(part)} has no place in a JFLAP 8 {type}");
            }
        }
    }

    private void ReadWrapped(string name)
    {
        if (name == "note_map")
        {
            Each("note", () => file.AddNote(xml));
        }
        else if (name is "state_point_map" or "control_point_map" or "state_label_map")
        {
            xml.Skip();
        }
        else
        {
            ReadStructure();
        }
    }

    private bool ReadGrammarPart(string part) => part switch
    {
        "variable_alph" or "terminal_alph" => Each("symbol", () => ReadGrammarSymbol(part == "variable_alph")),
        "start_var" => Each("value", ReadStart),
        "production_set" => Each("production", () => file.AddProduction(xml, ProductionParts)),
        _ => false,
    };

    private bool ReadAutomatonPart(string part) => part switch
    {
        "state_set" => Each("state", () => file.States.Add(ReadState())),
        "start_state" => Each("state", () => roles.Add(ReadState() with { IsInitial = true })),
        "final_states" => Each("state", () => roles.Add(ReadState() with { IsFinal = true })),
        "input_alph" => Each("symbol", () => file.Letters.Declare(ReadSymbol())),
        "stack_alph" when file.HasStack => Each("symbol", () => file.StackSymbols.Declare(ReadSymbol())),
        "BOS_symbol" when file.HasStack => Each("value", ReadStart),
        "transition_set" => Each("transition", ReadTransition),
        _ => false,
    };

    /// <returns>True, for the callers' tables.</returns>
    private bool Each(string item, Action read)
    {
        foreach (string name in xml.Children())
        {
            if (name != item && (name, item) is not ("fsa_trans", "transition"))
            {
                throw xml.Error($"<{name}> has no place here in a JFLAP 8 file; expected <{item}>");
            }

            read();
            source.Check(Math.Max(file.States.Count, file.Transitions.Count), "states or edges");
        }

        return true;
    }

    private string ReadSymbol()
    {
        XmlPlace place = xml.Place;
        string symbol = xml.Text();
        if (symbol.Any(char.IsWhiteSpace))
        {
            source.Warn(place, $"{Spelling.Quote(symbol)} can never occur, since JFLAP 8 splits a word at its blanks");
        }

        return symbol != "" ? symbol : throw source.Error(place, "a symbol cannot be empty");
    }

    private void ReadGrammarSymbol(bool isVariable)
    {
        XmlPlace place = xml.Place;
        string symbol = ReadSymbol();
        if (file.Letters.Declares(symbol) && file.Variables.Contains(symbol) != isVariable)
        {
            throw source.Error(place, $"{Spelling.Quote(symbol)} is declared both as a variable and as a terminal");
        }

        file.Letters.Declare(symbol);
        file.Variables.UnionWith(isVariable ? [symbol] : []);
    }

    private void ReadStart() => file.Start = file.Start is not null
        ? throw xml.Error("<value> is given twice")
        : xml.Text().Trim() is not "" and var symbol ? symbol : null;

    private JflapState ReadState()
    {
        (string element, XmlPlace place) = (xml.Name, xml.Place);
        return xml.Parts(StateParts) is [{ } id, var name]
            ? new JflapState(id.Trim(), name, IsInitial: false, IsFinal: false, place)
            : throw source.Error(place, $"<{element}> needs an <id>");
    }

    private void ReadTransition() =>
        file.AddTransition(xml.Place, xml.Parts(TransitionParts, name => name is "from" or "to" ? ReadState().Id : null));

    /// <summary>The initial and the final states are listed apart from the set of all.</summary>
    private void AssignRoles()
    {
        Dictionary<string, int> indices = file.States.Index().DistinctBy(state => state.Item.Id)
            .ToDictionary(state => state.Item.Id, state => state.Index);
        foreach (JflapState role in roles)
        {
            int index = indices.TryGetValue(role.Id, out int found)
                ? found
                : throw source.Error(role.Place, $"no state has the id {Spelling.Quote(role.Id)}");
            JflapState state = file.States[index];
            file.States[index] = role.IsFinal ? state with { IsFinal = true } : state with { IsInitial = true };
        }
    }
}
