namespace Blockfree.Formats;

/// <summary>What an attribute of a CoSy element holds.</summary>
internal enum CosyContent
{
    OneId,
    OptionalId,
    Ids,
    Text,
    Number,

    /// <summary>CoSy's reader wants a number here, while its schema and its writer have an id.</summary>
    NumberOrId,
}

/// <param name="Name">The attribute's name in the schema.</param>
/// <param name="Content">What it holds.</param>
/// <param name="Written">What CoSy's writer calls it instead, if anything.</param>
internal readonly record struct CosyField(string Name, CosyContent Content, string? Written = null);

/// <summary>A kind of element in CoSy's files, with its attributes other than the id.</summary>
internal sealed class CosyTag(string name, string? pattern, params CosyField[] fields)
{
    public static CosyTag String { get; } = new("string_symbol", "{0}", new CosyField("string", CosyContent.Text));

    public static CosyTag Nonterminal { get; } = new("two_elements__teA", "teA({0})", One("value"));

    public static CosyTag Event { get; } = new("two_elements__teB", "teB({0})", One("value"));

    public static CosyTag Edge { get; } = new(
        "epda_step_label", null, One("edge_src"), new("edge_event", CosyContent.OptionalId),
        Many("edge_pop"), Many("edge_push"), One("edge_trg"));

    public static CosyTag Automaton { get; } = new(
        "epda", null, Many("epda_states"), Many("epda_events"), Many("epda_gamma"), Many("epda_delta"),
        One("epda_initial"), One("epda_eos", written: "epda_box"), Many("epda_marking"));

    public static CosyTag Production { get; } = new("cfg_step_label", null, One("prod_lhs"), Many("prod_rhs"));

    public static CosyTag Grammar { get; } = new(
        "cfg", null, Many("cfg_nonterminals"), Many("cfg_events"), One("cfg_initial"), Many("cfg_step_labels"));

    public static CosyTag Rule { get; } = new(
        "parser_step_label", null, Many("rule_lpop"), Many("rule_rpop"), Many("rule_lpush"), Many("rule_rpush"));

    public static CosyTag Parser { get; } = new(
        "parser", null, Many("parser_nonterms"), Many("parser_events"), One("parser_initial"), Many("parser_marking"),
        Many("parser_step_labels"), One("parser_eoi", written: "parser_bottom"), Many("parser_marker"));

    public static CosyTag Uncontrollable { get; } = new("sigma_uncontrollable", null, Many("elements"));

    public static CosyTag TestWord { get; } = new("test_sequence", null, new CosyField("expected", CosyContent.Text), Many("sequence"));

    public static CosyTag[] All { get; } =
    [
        Edge, String, Nonterminal, Event, Automaton, Production, Grammar, Rule, Parser, Uncontrollable, TestWord,
        new("test_sequences", null),
        new("symbol__cons_symbol_nat", "{0}", Number("value")),
        new("symbol__cons_symbol_base", "{0}", One("value")),
        new("tuple2", "({0},{1})", One("value1"), NumberOrId("value2")),
        new("tuple3", "({0},{1},{2})", One("value1"), One("value2"), One("value3")),
        new("l2_l3_nonterminals__cons_l2", "L({0},{1})", One("value1"), One("value2")),
        new("l2_l3_nonterminals__cons_l3", "L({0},{1},{2})", One("value1"), One("value2"), One("value3")),
        new("state_and_stack_or_state__cons_state", "{0}", One("value")),
        new("state_and_stack_or_state__cons_state_and_stack", "({0},{1})", One("value1"), One("value2")),
        new("state_or_edge__cons_state_or_edge_old", "{0}", One("value")),
        new("state_or_edge__cons_state_or_edge_new", "new({0})", One("value")),
        new("state_or_edge_nat__cons_state_or_edge_nat_old", "{0}", One("value")),
        new("state_or_edge_nat__cons_state_or_edge_nat_new", "new({0},{1})", One("value1"), NumberOrId("value2")),
        new("state_or_state__cons_state_or_state_old", "{0}", One("value")),
        new("state_or_state__cons_state_or_state_new", "new({0})", One("value")),
    ];

    public string Name => name;

    /// <summary>For an element that is a name: how we spell it from its fields.</summary>
    public string? Pattern => pattern;

    public CosyField[] Fields => fields;

    /// <summary>The position of an attribute among <see cref="Fields"/>, or -1.</summary>
    public int IndexOf(string attribute)
    {
        int index = Fields.Length - 1;
        while (index >= 0 && Fields[index].Name != attribute && Fields[index].Written != attribute)
        {
            index--;
        }

        return index;
    }

    private static CosyField One(string name, string? written = null) => new(name, CosyContent.OneId, written);

    private static CosyField Many(string name) => new(name, CosyContent.Ids);

    private static CosyField Number(string name) => new(name, CosyContent.Number);

    private static CosyField NumberOrId(string name) => new(name, CosyContent.NumberOrId);
}
