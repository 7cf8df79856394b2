namespace Blockfree.Formats;

/// <summary>
/// Writes a theory that defines a model as the constant <c>G</c>, in ASCII and with names as symbols.
/// </summary>
internal sealed class IsabelleWriter(TextWriter writer)
{
    private const string Constant = "G";
    private const string DefaultTheory = "Blockfree_Case";

    /// <summary>The theory that has the functions of all steps, and the type of names that they ask for.</summary>
    private const string Import = "PRJ_12_01.PRJ_12_01__EXIT", Name = "string DT_symbol";

    public static void Write(Model model, TextWriter writer) => Write(model, writer, DefaultTheory, []);

    public static void WriteAs(string path, Model model, TextWriter writer, IReadOnlyList<PropertyClaim> claims, string? remark = null) =>
        Write(model, writer, TheoryFor(path), claims, remark);

    /// <summary>Isabelle wants a theory to have the name of its file, so a <c>.thy</c> file needs a fit name.</summary>
    public static string TheoryFor(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string fit = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '\'' ? c : '_'));
        return name == fit && name.Length > 0 ? name
            : FileFormat.ExtensionOf(path) != ".thy" ? DefaultTheory
            : throw new ModelFormatException(
                "a theory has the name of its file, which may hold only ASCII letters, digits, _, ' and -; "
                + $"choose one such as {(fit.Length > 0 ? fit : DefaultTheory)}.thy", path);
    }

    private static void Write(Model model, TextWriter writer, string theory, IReadOnlyList<PropertyClaim> claims, string? remark = null)
    {
        if (model is LrMachine)
        {
            throw new ModelFormatException(
                "a theory can hold an automaton, a grammar or a parser, but no LR machine; save it as .lrm");
        }

        writer.Write($"theory {(NeedsQuotes(theory) ? $"\"{theory}\"" : theory)}\n  imports {Import}\nbegin\n");
        writer.Write(remark is null ? "" : $"\n(* {remark.Replace("(*", "( *").Replace("*)", "* )")} *)\n");
        new IsabelleWriter(writer).Define(model);
        claims = model is Automaton ? claims : [];
        foreach ((string name, string statement) in claims.SelectMany(claim => claim.Lemmas(Constant)))
        {
            writer.Write($"\nlemma {name}:\n  \"{statement}\"\n  oops\n");
        }

        writer.Write("\nend\n");
    }

    /// <summary>
    /// A keyword does, and what is no identifier. Any import can add keywords, but only those that name a programming
    /// language begin with a capital.
    /// </summary>
    private static bool NeedsQuotes(string theory) =>
        !char.IsAsciiLetterUpper(theory[0]) || theory.Contains('-', StringComparison.Ordinal)
        || theory.Split('_')[0] is "ML" or "SML" or "OCaml" or "Haskell" or "Scala" or "Eval" or "ROOTS";

    private static string Set(IEnumerable<string> members) => $"{{{string.Join(", ", members)}}}";

    private static string List(IEnumerable<string> members) => $"[{string.Join(", ", members)}]";

    private static Func<TId, string> Literals<TId>(NameTable<TId> table)
        where TId : struct, IId<TId>
    {
        string[] literals = [.. table.Select(IsabelleText.SymbolOf)];
        return id => literals[id.Index];
    }

    private void Define(Model model)
    {
        Func<EventId, string> events = Literals(model.Events);
        switch (model)
        {
            case Automaton automaton:
                Define(automaton, events);
                break;
            case Grammar grammar:
                Define(grammar, events);
                break;
            case Parser parser:
                Define(parser, events);
                break;
        }
    }

    private void Define(Automaton automaton, Func<EventId, string> events)
    {
        (var states, var symbols) = (Literals(automaton.States), Literals(automaton.Symbols));
        DefineRecord($"({Name}, {Name}, {Name}) epda", Records.Epda,
        [
            [Set(automaton.States.Ids.Select(states))],
            [Set(automaton.Events.Ids.Select(events))],
            [Set(automaton.Symbols.Ids.Select(symbols))],
            RecordSet(Records.Edge, automaton.Edges, edge =>
            [
                states(edge.Source), edge.Event.IsSilent ? "None" : $"Some ({events(edge.Event)})",
                List(edge.Pop.Select(symbols)), List(edge.Push.Select(symbols)), states(edge.Target),
            ]),
            [states(automaton.Initial)],
            [symbols(SymbolId.Bottom)],
            [Set(automaton.MarkingStates.Select(states))],
        ]);
        if (automaton.UncontrollableEvents.Any())
        {
            Define(Constant + Records.UncontrollableSuffix, $"{Name} set",
                [" ", Set(automaton.UncontrollableEvents.Select(events))]);
        }
    }

    private void Define(Grammar grammar, Func<EventId, string> events)
    {
        Func<NonterminalId, string> nonterminals = Literals(grammar.Nonterminals);
        DefineRecord($"({Name}, {Name}) cfg", Records.Cfg,
        [
            [Set(grammar.Nonterminals.Ids.Select(nonterminals))],
            [Set(grammar.Events.Ids.Select(events))],
            [nonterminals(grammar.Start)],
            RecordSet(Records.Production, grammar.Productions, production =>
            [
                nonterminals(production.Left),
                List(production.Right.Select(symbol => symbol.IsEvent
                    ? $"teB ({events(symbol.Event)})" : $"teA ({nonterminals(symbol.Nonterminal)})")),
            ]),
        ]);
        if (grammar.EndMarker is { } marker)
        {
            Define(Constant + Records.EndMarkerSuffix, Name, [" ", events(marker)]);
        }
    }

    private void Define(Parser parser, Func<EventId, string> events)
    {
        Func<StateId, string> states = Literals(parser.States);
        DefineRecord($"({Name}, {Name}, nat option) parser", Records.Parser,
        [
            [Set(parser.States.Ids.Select(states))],
            [Set(parser.Events.Ids.Select(events))],
            [states(parser.Initial)],
            [Set(parser.States.Ids.Where(parser.IsMarking).Select(states))],
            RecordSet(Records.Rule, parser.Rules, rule =>
            [
                List(rule.Pop.Select(states)), List(rule.Event.IsSilent ? [] : [events(rule.Event)]),
                List(rule.Push.Select(states)), List(rule.Fixes ? [events(rule.Event)] : []),
            ]),
            ["(\\<lambda>r. None)"],
            [events(parser.EndMarker)],
        ]);
    }

    /// <summary>A set with one record a line, in pieces, so that a large one is never in memory as a whole.</summary>
    private static IEnumerable<string> RecordSet<T>(
        string[] fields, IEnumerable<T> members, Func<T, string[]> valuesOf) => members
        .Select(member => string.Join(", ", fields.Zip(valuesOf(member), (name, value) => $"{name} = {value}")))
        .Select((record, i) => $"{(i > 0 ? "," : "")}\n      \\<lparr>{record}\\<rparr>")
        .Prepend("{").Append("}");

    private void DefineRecord(string type, string[] fields, IEnumerable<string>[] values) => Define(
        Constant, type,
        values.SelectMany((pieces, i) => pieces.Prepend($"{(i > 0 ? "," : " \\<lparr>")}\n    {fields[i]} = "))
            .Append("\\<rparr>"));

    private void Define(string name, string type, IEnumerable<string> pieces)
    {
        writer.Write($"\ndefinition {name} :: \"{type}\" where\n  \"{name} \\<equiv>");
        foreach (string piece in pieces)
        {
            writer.Write(piece);
        }

        writer.Write("\"\n");
    }
}
