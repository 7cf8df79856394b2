using System.Buffers;
using System.Globalization;
using System.Text;

namespace Blockfree.Formats;

/// <summary>
/// The names that another tool takes. No language shows a state, stack symbol or nonterminal, so those are respelled to
/// fit. An event that does not fit is refused.
/// </summary>
/// <param name="allows">The characters of a name. ASCII letters, digits and _ must be among them.</param>
/// <param name="isReserved">Names of such characters that still will not do. Respelling mends them with an _ at the end.</param>
internal sealed class NameRule(Func<Rune, bool> allows, Func<string, bool> isReserved)
{
    public bool Fits(string name)
    {
        ReadOnlySpan<char> rest = name;
        while (Rune.DecodeFromUtf16(rest, out Rune next, out int length) == OperationStatus.Done && allows(next))
        {
            rest = rest[length..];
        }

        return rest.IsEmpty && !isReserved(name);
    }

    /// <summary>Distinct names that fit, by id. A name that fits stays.</summary>
    public string[] Respell<TId>(NameTable<TId> names)
        where TId : struct, IId<TId>
    {
        if (names.All(Fits))
        {
            return [.. names];
        }

        var fitting = new NameTableBuilder<TId>();
        foreach (string name in names)
        {
            _ = Fits(name) ? fitting.Intern(name) : fitting.Fresh(Respell(name));
        }

        return [.. fitting.Build()];
    }

    /// <param name="model">The model whose events must fit.</param>
    /// <param name="why">What the tool asks of a name.</param>
    public void RequireEvents(Model model, string why)
    {
        if (model.Events.FirstOrDefault(name => !Fits(name)) is { } misfit)
        {
            throw new ModelFormatException(
                $"the event {Spelling.Quote(misfit)} cannot be written: {why}; rename it, or choose another format");
        }
    }

    private string Respell(string name)
    {
        string text = string.Concat(name.EnumerateRunes().Select(character =>
            Rune.IsWhiteSpace(character) ? "_"
            : allows(character) ? character.ToString()
            : "u" + character.Value.ToString("X4", CultureInfo.InvariantCulture)));
        return isReserved(text) ? text + "_" : text;
    }
}
