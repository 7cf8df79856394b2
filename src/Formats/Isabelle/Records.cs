namespace Blockfree.Formats;

/// <summary>
/// The fields of the development's records, in the order of their declarations, which Isabelle insists on.
/// </summary>
internal static class Records
{
    /// <summary>The records have no field for these, so they are constants named after the model's.</summary>
    public const string UncontrollableSuffix = "_uncontrollable", EndMarkerSuffix = "_end_marker";

    public static string[] Epda { get; } =
        ["epda_states", "epda_events", "epda_gamma", "epda_delta", "epda_initial", "epda_box", "epda_marking"];

    public static string[] Edge { get; } = ["edge_src", "edge_event", "edge_pop", "edge_push", "edge_trg"];

    public static string[] Cfg { get; } = ["cfg_nonterminals", "cfg_events", "cfg_initial", "cfg_productions"];

    public static string[] Production { get; } = ["prod_lhs", "prod_rhs"];

    public static string[] Parser { get; } =
    [
        "parser_nonterms", "parser_events", "parser_initial", "parser_marking", "parser_rules", "parser_marker",
        "parser_bottom",
    ];

    public static string[] Rule { get; } = ["rule_lpop", "rule_rpop", "rule_lpush", "rule_rpush"];

    /// <summary>Whether a model's record has a field like this one, even if it is misspelt.</summary>
    public static bool IsOfModel(ReadOnlySpan<char> field) => !field.Contains("conf", StringComparison.Ordinal)
        && (field.StartsWith("epda_") || field.StartsWith("parser_")
            || (field.StartsWith("cfg_") && !field.StartsWith("cfg_item")));

    /// <summary>The place of a field in a record type, which must have it.</summary>
    public static int IndexOf(Definition record, Term.Name field, Source source)
    {
        string name = field.Meaning is { Kind: DefinitionKind.Field } known ? known.Name : field.Text;
        return record.IndexOf(name) is >= 0 and int index ? index : throw source.Error(
            field.At,
            $"this record can have no field {name}{Spelling.Suggestion(name, record.Members.Select(f => f.Name))}");
    }
}
