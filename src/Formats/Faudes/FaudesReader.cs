using System.Runtime.InteropServices;

namespace Blockfree.Formats;

/// <summary>
/// Reads the sections of a generator in both spellings. In the plain one an item's attributes follow it, and in XML they
/// stand inside its element. A method for a section starts after its begin tag, and takes its end.
/// </summary>
internal sealed class FaudesReader
{
    private const int ObservableBit = 2;

    private readonly Source source;
    private readonly FaudesScanner tokens;
    private readonly FaudesGenerator generator;
    private readonly FaudesOmissions omissions;
    private readonly HashSet<string> sections = [];
    private readonly List<int> pop = [];
    private readonly List<int> push = [];

    /// <param name="source">The file.</param>
    /// <param name="start">Where to begin in it.</param>
    public FaudesReader(Source source, int start)
    {
        (this.source, tokens, generator) = (source, new FaudesScanner(source, start), new FaudesGenerator(source));
        omissions = new FaudesOmissions(source, tokens);
    }

    private FaudesStates States => generator.States;

    public Document Read()
    {
        FaudesToken begin = tokens.Take();
        if (begin.Begins(FaudesFormat.Root))
        {
            ReadGenerator(begin);
        }
        else if (FaudesFormat.IsWrapper(begin.Text))
        {
            new FaudesWrapper(tokens, generator, omissions).Read(ReadGenerator);
        }
        else
        {
            throw source.Error(
                begin.Offset, $"this libFAUDES file holds {begin}, and only a file with one <Generator> can be read");
        }

        if (tokens.Leftover is { } leftover)
        {
            source.Warn(leftover, $"what follows </{begin.Text}> is ignored, as in libFAUDES");
        }

        Document document = Document.Of(source, generator.Build(begin.Offset));
        document.IsUncontrollableByDefault = !generator.HasControllableEvents;

        // Without an initial state no word is accepted, in whatever way.
        document.IsAcceptanceSettled = !generator.HasInitialState;
        return document;
    }

    private void ReadGenerator(FaudesToken begin)
    {
        omissions.CheckAttributes(begin);

        // The generator's name is of no use to us.
        if (tokens.Next.IsName)
        {
            tokens.Take();
        }

        Each(ReadSection);
        if (!sections.Contains("TransRel") && States.Count > 0)
        {
            throw source.Error(begin.Offset, "the generator has no section <TransRel>");
        }
    }

    private void Each(Action<FaudesToken> readItem) => tokens.Each(item =>
    {
        omissions.CheckAttributes(item);
        readItem(item);
    });

    private void ReadSection(FaudesToken begin)
    {
        if (begin.Kind != FaudesTokenKind.Begin)
        {
            throw tokens.Expected("a section", begin);
        }

        string name = LongName(begin.Text);
        if (ItemReader(name) is not { } readItem)
        {
            omissions.Ignore(begin);
            return;
        }

        bool declares = name is "Alphabet" or "States";
        if (!sections.Add(name) || (declares && sections.Contains("TransRel")))
        {
            throw source.Error(begin.Offset, $"{begin} may come only once{(declares ? ", before the transitions" : "")}");
        }

        if (name is "StackSymbols" or "StackBottom")
        {
            generator.StackOffset ??= begin.Offset;
            generator.Bottom ??= name == "StackBottom" ? tokens.Required(begin, "name") : null;
        }

        Each(readItem);
    }

    private static string LongName(string section) => section switch
    {
        "A" => "Alphabet",
        "S" or "StateSet" => "States",
        "T" or "TransitionRelation" => "TransRel",
        "I" => "InitStates",
        "M" => "MarkedStates",
        _ => section,
    };

    private Action<FaudesToken>? ItemReader(string section) => section switch
    {
        "Alphabet" => ReadEvent,
        "States" => ReadState,
        "TransRel" => ReadTransition,
        "InitStates" => item => ReadMembers(item, generator.MakeInitial),
        "MarkedStates" => item => ReadMembers(item, generator.Mark),
        "StackSymbols" => ReadStackSymbol,
        "StackBottom" => item => throw tokens.Expected("</StackBottom>", item),
        _ => null,
    };

    private void ReadEvent(FaudesToken item)
    {
        FaudesToken name = item.IsName ? item : item.Kind == FaudesTokenKind.Begin && item.Text is "Event" or "Element"
            ? tokens.Required(item, "name")
            : throw tokens.Expected("an event", item);
        generator.EventsAreListed = true;
        bool? isControllable = null;
        ReadAttributes(item, attribute =>
        {
            bool? says = SaysControllable(attribute);
            if (attribute.Kind != FaudesTokenKind.Begin && isControllable is { } earlier && says != earlier && says is not null)
            {
                source.Warn(
                    attribute.Offset, $"{attribute} is ignored, as in libFAUDES: all flags of an event share one pair of plus signs");
                return;
            }

            isControllable = says ?? isControllable ?? false;
            if (FlagLetters(attribute) is { } letters)
            {
                omissions.CheckFlags(name.Text, attribute, letters);
            }
            else
            {
                omissions.Mention(attribute);
            }

            tokens.Skip(attribute);
        });
        generator.DeclareEvent(name, isControllable ?? false);
    }

    private bool? SaysControllable(FaudesToken attribute) => attribute switch
    {
        { Kind: FaudesTokenKind.Option } when attribute.Text.Contains('c', StringComparison.Ordinal) => false,
        { Kind: FaudesTokenKind.Option } when attribute.Text.Contains('C', StringComparison.Ordinal) => true,
        { Flags: { } flags } => long.IsOddInteger(flags),
        { Kind: FaudesTokenKind.Begin, Text: "Controllable" } => Value(attribute) != 0,
        { Kind: FaudesTokenKind.Begin, Text: "Flags" } => long.IsOddInteger(Value(attribute)),
        _ => null,
    };

    /// <summary>An event's flags as between plus signs, with ? for any other. Null if this is no flag.</summary>
    private string? FlagLetters(FaudesToken attribute) => attribute switch
    {
        { Kind: FaudesTokenKind.Option } => attribute.Text,
        { Text: "Controllable" } => "",
        { Text: "Observable" } => Value(attribute) == 0 ? "o" : "",
        { Text: "Forcible" or "Preemptible" or "HighLevel" or "LowLevel" } => Value(attribute) == 0 ? "" : "?",
        _ when (attribute.Text == "Flags" ? Value(attribute) : attribute.Flags) is { } bits =>
            ((bits & ObservableBit) == 0 ? "o" : "") + (bits >> 2 != 0 ? "?" : ""),
        _ => null,
    };

    /// <summary>The value of a flag's element, which is true unless it says otherwise.</summary>
    private long Value(FaudesToken flag) => flag.Attribute("value") switch
    {
        null or { Text: "true" or "True" } => 1,
        { Text: "false" or "False" } => 0,
        { } value => value.Index ?? value.Flags ?? throw tokens.Expected("true, false or a number", value),
    };

    private void ReadState(FaudesToken item)
    {
        States.AreListed = true;
        if (item.Begins("Consecutive"))
        {
            ReadRange(item, index => States.Declare(index, null, item));
            return;
        }

        StateId state = item.IsName ? States.Declare(item)
            : item.Begins("State") ? States.Declare(tokens.Required(item, "id").Index ?? -1, item.Attribute("name")?.Text, item)
            : throw tokens.Expected("a state", item);
        ReadAttributes(item, attribute =>
        {
            Action<StateId>? set = attribute.Begins("Initial") ? generator.MakeInitial : attribute.Begins("Marked") ? generator.Mark : null;
            if (set is null)
            {
                omissions.Mention(attribute);
            }
            else if (Value(attribute) != 0)
            {
                set(state);
            }

            tokens.Skip(attribute);
        });
    }

    private void ReadMembers(FaudesToken item, Action<StateId> add)
    {
        if (item.Begins("Consecutive"))
        {
            ReadRange(item, index => add(States.Get(index, item)));
            return;
        }

        add(States.Get(item.IsName ? item
            : item.Begins("State") ? item.Attribute("id") ?? tokens.Required(item, "name") with { Kind = FaudesTokenKind.Quoted }
            : throw tokens.Expected("a state", item)));
        ReadAttributes(item, omissions.Ignore);
    }

    private void ReadRange(FaudesToken begin, Action<long> add)
    {
        IEnumerable<long> indices = tokens.Next.IsName
            ? States.Range(tokens.Take(), tokens.Take())
            : States.Range(tokens.Required(begin, "from"), tokens.Required(begin, "to"));
        tokens.RequireEnd(begin);
        foreach (long index in indices)
        {
            add(index);
        }
    }

    private void ReadTransition(FaudesToken item)
    {
        (StateId from, FaudesToken @event, StateId to) = item.Begins("Transition")
            ? (States.Get(tokens.Required(item, "x1")), tokens.Required(item, "event"), States.Get(tokens.Required(item, "x2")))
            : (States.GetOrAdd(tokens.Named(item, "a transition's source")),
                tokens.Named(tokens.Take(), "a transition's event"),
                States.GetOrAdd(tokens.Named(tokens.Take(), "a transition's target")));
        ReadAttributes(item, attribute =>
        {
            if (attribute.Begins("PopPushes"))
            {
                generator.StackOffset ??= attribute.Offset;
                Each(ReadPopPush);
            }
            else
            {
                omissions.Ignore(
                    attribute.Begins("PopPush") ? throw tokens.Expected("<PopPushes>", attribute) : attribute);
            }
        });
        generator.AddTransition(from, @event, to);
    }

    private void ReadPopPush(FaudesToken begin)
    {
        if (!begin.Begins("PopPush"))
        {
            throw tokens.Expected("<PopPush>", begin);
        }

        pop.Clear();
        push.Clear();
        while (!tokens.TakeEnd())
        {
            FaudesToken item = tokens.Take();
            omissions.CheckAttributes(item);
            List<int> word = item.Begins("Pop") ? pop : item.Begins("Push") ? push : throw tokens.Expected("<Pop> or <Push>", item);
            if (tokens.Required(item, "name") is { Text: not FaudesFormat.Lambda } symbol)
            {
                word.Add(generator.UseSymbol(symbol));
            }

            tokens.RequireEnd(item);
        }

        generator.PopPushes.Add(new(
            generator.Words.Intern(CollectionsMarshal.AsSpan(pop)), generator.Words.Intern(CollectionsMarshal.AsSpan(push)), begin.Offset));
    }

    private void ReadStackSymbol(FaudesToken item)
    {
        FaudesToken name =
            item.Kind == FaudesTokenKind.Begin ? tokens.Required(item, "name") : tokens.Named(item, "a stack symbol");
        if (name.Text != FaudesFormat.Lambda)
        {
            generator.DeclareSymbol(name);
        }

        ReadAttributes(item, omissions.Ignore);
    }

    /// <summary>Hands over the first token of each attribute of <paramref name="item"/>.</summary>
    private void ReadAttributes(FaudesToken item, Action<FaudesToken> read)
    {
        if (item.Kind == FaudesTokenKind.Begin)
        {
            Each(attribute => read(IsAttribute(attribute) ? attribute : throw tokens.Expected($"</{item.Text}>", attribute)));
            return;
        }

        while (IsAttribute(tokens.Next))
        {
            read(tokens.Take());
        }

        static bool IsAttribute(FaudesToken token) => token is { Kind: FaudesTokenKind.Option } or { Flags: not null }
            or { Kind: FaudesTokenKind.Begin, Text: not ("Consecutive" or "Event" or "Element" or "State" or "Transition") };
    }
}
