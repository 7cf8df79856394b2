namespace Blockfree.Formats;

/// <summary>Makes a model of a definition whose value is an <c>epda</c>, <c>cfg</c> or <c>parser</c> record.</summary>
internal sealed class RecordReader(Source source, Theory theory, Candidate candidate)
{
    /// <summary>The cause that is given where the value is <c>None</c>.</summary>
    public const string NoneReason = "this is Isabelle's None, so there is no model: the function found no solution";

    private readonly Evaluator evaluator = new(source);

    public Model Read()
    {
        HolValue value = evaluator.ValueOf(candidate.Definition, candidate.At);
        var whole = new Placed(value.Is("Some", 1) ? value.Items[0] : value, candidate.At);
        return value.Is("None", 0) ? throw source.Error(candidate.At, NoneReason)
            : Has(whole, Records.Epda) ? ReadAutomaton(whole)
            : Has(whole, Records.Cfg) ? ReadGrammar(whole)
            : Has(whole, Records.Parser) ? ReadParser(whole)
            : throw Unexpected(whole, "the record of an epda, cfg or parser");
    }

    private static bool Has(Placed record, string[] fields) =>
        record.Value is { Kind: HolKind.Record, Declaration: { } type } && type.Members.Count == fields.Length
        && Array.TrueForAll(fields, field => type.IndexOf(field) >= 0);

    private static Placed Field(Placed record, string name)
    {
        int index = record.Value.Declaration!.IndexOf(name);
        return new Placed(record.Value.Items[index], record.Value.Places![index]);
    }

    private Automaton ReadAutomaton(Placed epda)
    {
        var builder = new AutomatonBuilder();
        var states = Names(builder.States, epda, "epda_states");
        var events = Names(builder.Events, epda, "epda_events");
        var symbols = Names(builder.Symbols, epda, "epda_gamma", first: Field(epda, "epda_box").Value);
        symbols.Member(Field(epda, "epda_box"));
        builder.Start = states.Member(Field(epda, "epda_initial"));
        Array.ForEach(Members(Field(epda, "epda_marking"), HolKind.Set, states.Member), state => builder.Mark(state));
        if (Companion(Records.UncontrollableSuffix) is { } uncontrollable)
        {
            Array.ForEach(Members(uncontrollable, HolKind.Set, events.Member), builder.MakeUncontrollable);
        }

        Func<Placed, SymbolId> symbol = symbols.Member;
        Each(Field(epda, "epda_delta"), Records.Edge, edge => builder.Add(
            states.Member(Field(edge, "edge_src")),
            Field(edge, "edge_event") is var option && option.Value.Is("None", 0)
                ? EventId.Silent
                : events.Member(Under("Some", option) ?? throw Unexpected(option, "Some or None")),
            Members(Field(edge, "edge_pop"), HolKind.List, symbol),
            Members(Field(edge, "edge_push"), HolKind.List, symbol),
            states.Member(Field(edge, "edge_trg"))));
        return builder.Build();
    }

    private Grammar ReadGrammar(Placed cfg)
    {
        var builder = new GrammarBuilder();
        var nonterminals = Names(builder.Nonterminals, cfg, "cfg_nonterminals");
        var events = Names(builder.Events, cfg, "cfg_events");
        builder.Start = nonterminals.Member(Field(cfg, "cfg_initial"));
        builder.EndMarker = Companion(Records.EndMarkerSuffix) is { } marker ? events.Member(marker) : null;
        Each(Field(cfg, "cfg_productions"), Records.Production, production => builder.Add(
            nonterminals.Member(Field(production, "prod_lhs")),
            Members(Field(production, "prod_rhs"), HolKind.List, Symbol)));
        return builder.Build();

        GrammarSymbol Symbol(Placed symbol) => Under("teA", symbol) is { } nonterminal
            ? new(nonterminals.Member(nonterminal))
            : new(events.Member(Under("teB", symbol) ?? throw Unexpected(symbol, "teA or teB")));
    }

    private Parser ReadParser(Placed parser)
    {
        var builder = new ParserBuilder();
        var states = Names(builder.States, parser, "parser_nonterms");
        var events = Names(builder.Events, parser, "parser_events");
        builder.Start = states.Member(Field(parser, "parser_initial"));
        builder.EndMarker = events.Member(Field(parser, "parser_bottom"));
        Array.ForEach(Members(Field(parser, "parser_marking"), HolKind.Set, states.Member), q => builder.Mark(q));
        Each(Field(parser, "parser_rules"), Records.Rule, rule => AddRule(
            builder,
            Members(Field(rule, "rule_lpop"), HolKind.List, states.Member),
            Members(Field(rule, "rule_rpop"), HolKind.List, events.Member),
            Members(Field(rule, "rule_lpush"), HolKind.List, states.Member),
            Members(Field(rule, "rule_rpush"), HolKind.List, events.Member)));
        return builder.Build();
    }

    private static void AddRule(ParserBuilder builder, StateId[] pop, EventId[] needed, StateId[] push, EventId[] kept)
    {
        if (needed.Length > 1)
        {
            throw new InvalidModelException("the rule looks at several events, but a parser here looks at one at most");
        }

        if (!needed.AsSpan().EndsWith(kept))
        {
            throw new InvalidModelException("rule_rpush must be empty or the same as rule_rpop");
        }

        builder.Add(pop, needed is [var next] ? next : EventId.Silent, push, fixes: kept.Length > 0);
    }

    private static Placed? Under(string constructor, Placed term) =>
        term.Value.Is(constructor, 1) ? term with { Value = term.Value.Items[0] } : null;

    private Carrier<TId> Names<TId>(NameTableBuilder<TId> table, Placed record, string field, HolValue? first = null)
        where TId : struct, IId<TId>
    {
        Placed set = Field(record, field);
        return new(evaluator, table, (field, Items(set, HolKind.Set), set.At), first);
    }

    private T[] Members<T>(Placed whole, HolKind kind, Func<Placed, T> read)
    {
        HolValue[] items = Items(whole, kind);
        T[] members = items.Length == 0 ? [] : new T[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            members[i] = read(whole with { Value = items[i] });
        }

        return members;
    }

    private HolValue[] Items(Placed whole, HolKind kind)
    {
        evaluator.Fuel.Spend(whole.Value.Items.Length, whole.At);
        return whole.Value.Kind == kind
            ? whole.Value.Items
            : throw Unexpected(whole, kind == HolKind.Set ? "a set" : "a list");
    }

    private Placed? Companion(string suffix) =>
        candidate.Id is { } id && theory.Candidates.LastOrDefault(other => other.Id == id + suffix) is { } companion
            ? new Placed(evaluator.ValueOf(companion.Definition, companion.At), companion.At)
            : null;

    private void Each(Placed set, string[] fields, Action<Placed> add)
    {
        Definition? fitting = null;
        foreach (HolValue member in Items(set, HolKind.Set))
        {
            var record = new Placed(member, member.Places?[^1] ?? set.At);
            fitting = (fitting is not null && member.Head == fitting) || Has(record, fields)
                ? member.Declaration
                : throw Unexpected(record, $"a record with the field {fields[0]}");
            try
            {
                add(record);
            }
            catch (InvalidModelException e)
            {
                throw source.Error(record.At, e.Message);
            }
        }
    }

    private ModelFormatException Unexpected(Placed found, string what) =>
        evaluator.Names.Unexpected(found.Value, what, found.At);
}
