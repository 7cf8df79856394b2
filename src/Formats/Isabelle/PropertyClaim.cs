namespace Blockfree.Formats;

/// <summary>
/// What a check found out about an automaton, for a theory to state as a lemma. The witness's parts are in the user's
/// names.
/// </summary>
/// <param name="Property">One of an automaton's five properties, or <c>empty</c>.</param>
/// <param name="Holds">Whether the automaton has it.</param>
/// <param name="Word">The whole word that leads to the fault, or for <c>empty</c> a marked one.</param>
/// <param name="State">The state after the word.</param>
/// <param name="Stack">The whole stack after the word, top first.</param>
internal sealed record PropertyClaim(
    string Property, bool Holds,
    IReadOnlyList<string>? Word = null, string? State = null, IReadOnlyList<string>? Stack = null)
{
    /// <summary>
    /// The lemmas about the constant <paramref name="model"/>, as names and statements in the development's terms.
    /// </summary>
    public IEnumerable<(string Name, string Statement)> Lemmas(string model)
    {
        string name = $"{model}_{(Holds ? "" : "not_")}{Property.Replace('-', '_')}";
        string predicate = Property switch
        {
            "deterministic" => $"epdaS.is_forward_edge_deterministic_accessible {model}",
            "accessible" => $"epdaH_accessible {model}",
            "deadlock-free" => $"epdaH_deadlock_freedom {model}",
            "lifelock-free" => $"epdaH_livelock {model}",
            "blockfree" => $"epdaH.Nonblockingness_branching {model}",
            "empty" => $"epdaH.marked_language {model} = {{}}",
            _ => throw new ArgumentException($"The development has no predicate for {Property}."),
        };

        if (Word is not null && State is not null && Stack is not null)
        {
            yield return (name + "_witness",
                $"\\<lparr>epdaH_conf_state = {IsabelleText.SymbolOf(State)}, epdaH_conf_history = {List(Word)}, "
                + $"epdaH_conf_stack = {List(Stack)}\\<rparr>\n    \\<in> epdaH.get_accessible_configurations {model}");
        }
        else if (Word is not null)
        {
            yield return (name + "_witness",
                $"{List(Word)} \\<in> epdaH.{(Property == "empty" ? "marked" : "unmarked")}_language {model}");
        }

        // The development names the lifelock, not the freedom from it.
        yield return (name, Holds == (Property != "lifelock-free") ? predicate : $"\\<not> ({predicate})");
    }

    private static string List(IEnumerable<string> names) =>
        $"[{string.Join(", ", names.Select(IsabelleText.SymbolOf))}]";
}
