namespace Blockfree.Formats;

/// <summary>
/// Passes over what a model has no place for: the flags, attributes and sections of libFAUDES's plug-ins, such as
/// clocks and colours. Each kind gets one warning.
/// </summary>
internal sealed class FaudesOmissions(Source source, FaudesScanner tokens)
{
    private const string WhatIsRead = "only events, their controllability, states, transitions and the stack are read";

    private readonly HashSet<string> kinds = [];

    /// <summary>Warns of a token, and takes the rest of the section if it begins one.</summary>
    public void Ignore(FaudesToken token)
    {
        Mention(token);
        tokens.Skip(token);
    }

    public void Mention(FaudesToken token) =>
        Warn(token.Kind == FaudesTokenKind.Begin ? $"{token}" : "flags", token, $"{token} is ignored: {WhatIsRead}");

    /// <summary>Warns if flags say more about an event than whether it is controllable, and than the default.</summary>
    /// <param name="event">The event's name.</param>
    /// <param name="flags">Where the flags stand.</param>
    /// <param name="letters">The flags as between plus signs: a capital sets one, and a small letter clears it.</param>
    public void CheckFlags(string @event, FaudesToken flags, string letters)
    {
        if (letters.Contains('o', StringComparison.Ordinal))
        {
            Unobservable(@event, flags);
        }

        if (letters.Any(letter => !"CcOofp".Contains(letter, StringComparison.Ordinal)))
        {
            Warn("event flags", flags, $"of {flags}, nothing is kept but whether the event is controllable");
        }
    }

    public void Unobservable(string @event, FaudesToken place) => Warn(
        "unobservable", place, $"{Spelling.Quote(@event)} is flagged unobservable, but here every event is observable");

    /// <summary>Warns of the attributes of a tag that nobody reads.</summary>
    public void CheckAttributes(FaudesToken tag)
    {
        foreach ((string name, FaudesToken value) in tag.Attributes ?? [])
        {
            if (!IsKnown(tag.Text, name))
            {
                Warn($"{tag}{name}", value, $"the attribute {name} of {tag} is ignored");
            }
        }
    }

    private static bool IsKnown(string tag, string attribute) => tag switch
    {
        "Transition" => attribute is "x1" or "event" or "x2",
        "State" => attribute is "id" or "name",
        "Controllable" or "Observable" or "Forcible" or "Preemptible" or "Flags" or "Initial" or "Marked" =>
            attribute is "value",
        "Consecutive" => attribute is "from" or "to",
        _ => attribute is "name" or "ftype" || attribute.StartsWith("xmlns", StringComparison.Ordinal),
    };

    private void Warn(string kind, FaudesToken place, string text)
    {
        if (kinds.Add(kind))
        {
            source.Warn(place.Offset, text);
        }
    }
}
