namespace Blockfree.Formats;

/// <summary>
/// Reads the <c>cGenerator</c> or <c>aGenerator</c> that older files have around the generator. It lists the events'
/// flags in sections of their own.
/// </summary>
internal sealed class FaudesWrapper(FaudesScanner tokens, FaudesGenerator generator, FaudesOmissions omissions)
{
    private readonly List<FaudesToken> controllable = [];
    private readonly HashSet<string> observable = [];
    private FaudesToken? observableSection;

    /// <summary>Starts after the begin tag, and takes the end.</summary>
    /// <param name="readGenerator">Does the same for the generator, given its begin tag.</param>
    public void Read(Action<FaudesToken> readGenerator)
    {
        bool hasGenerator = false;
        while (tokens.Next.Kind != FaudesTokenKind.End || !hasGenerator)
        {
            FaudesToken item = tokens.Take();
            if (item.Begins(FaudesFormat.Root))
            {
                readGenerator(hasGenerator ? throw tokens.Expected("only one generator", item) : item);
                hasGenerator = true;
            }
            else if (item.Begins("EventAttributes"))
            {
                tokens.Each(attribute => ReadSection(attribute, item));
            }
            else
            {
                string expected = hasGenerator ? "a section" : "<Generator>";
                ReadSection(item.Kind == FaudesTokenKind.Begin ? item : throw tokens.Expected(expected, item), item);
            }
        }

        tokens.Take();
        controllable.ForEach(generator.MakeControllable);
        if (observableSection is { } section && generator.Events.Except(observable).FirstOrDefault() is { } hidden)
        {
            omissions.Unobservable(hidden, section);
        }
    }

    private void ReadSection(FaudesToken item, FaudesToken outer)
    {
        if (item.Begins("Controllable"))
        {
            tokens.Each(name => controllable.Add(tokens.Named(name, "an event")));
        }
        else if (item.Begins("Observable"))
        {
            observableSection = item;
            tokens.Each(name => observable.Add(tokens.Named(name, "an event").Text));
        }
        else if (item.Kind == FaudesTokenKind.Begin)
        {
            omissions.Ignore(item);
        }
        else
        {
            omissions.Mention(outer);
        }
    }
}
