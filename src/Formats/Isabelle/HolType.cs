namespace Blockfree.Formats;

/// <summary>
/// A type of HOL. One without a declaration is a variable, and so is one that the file does not declare.
/// </summary>
internal sealed class HolType(Definition? declaration, params HolType[] arguments)
{
    public Definition? Declaration => declaration;

    public HolType[] Arguments => arguments;

    /// <summary>The name of a variable as it was written.</summary>
    public string? Variable { get; init; }

    /// <summary>What unification has found a variable to be.</summary>
    public HolType? Link { get; set; }

    public HolType Resolved
    {
        get
        {
            HolType type = this;
            while (type.Link is { } next)
            {
                type.Link = next.Link ?? next;
                type = next;
            }

            return type;
        }
    }

    public static HolType Fresh() => new(declaration: null);

    public static HolType Of(string name, params HolType[] arguments) =>
        new(HolLibrary.Find(TheoryScope.TypePrefix + name), arguments);

    /// <summary>Reads a type that fills a part of the file, when it is asked for.</summary>
    public static Func<HolType> Later(TermScanner text, TheoryScope scope) => () =>
    {
        TermScanner at = text.At(text.Start);
        HolType type = Read(at, scope);
        at.Expect(TermToken.End, "the end of the type");
        return type;
    };

    public static HolType Read(TermScanner at, TheoryScope scope) => Read(at, scope, 0, 0);

    public bool Is(string name) => declaration == HolLibrary.Find(TheoryScope.TypePrefix + name);

    private static HolType Read(TermScanner at, TheoryScope scope, int weakest, int depth)
    {
        at.RequireShallow(depth);
        List<HolType> types = [];
        if (at.Take(TermToken.OpenRound))
        {
            do
            {
                types.Add(Read(at, scope, 0, depth + 1));
            }
            while (at.Take(TermToken.Comma));

            at.Expect(TermToken.CloseRound, "')'");
        }
        else if (at.Take("'"))
        {
            types.Add(new HolType(declaration: null) { Variable = at.Text.ToString() });
            at.Expect(TermToken.Word, "the name of a type variable");
            if (at.Take(TermToken.Typed))
            {
                at.SkipPiece();
            }
        }
        else if (at.Take("_") || at.Take(TermToken.Number))
        {
            types.Add(Fresh());
        }

        for (; at.Kind == TermToken.Word && at.Symbol is null; at.Advance())
        {
            string name = TheoryScope.TypePrefix + IsabelleText.Identifier(at.Unqualified);
            types = [scope.Find(name, at.Start) is { } known ? new HolType(known, [.. types]) : Fresh()];
        }

        HolType type = types is [var only] ? only : throw at.Unexpected("a type");
        while (at.Symbol switch { "×" or "*" => ("prod", 2), "+" => ("sum", 1), "⇒" => ("fun", 0), _ => ("", -1) }
            is var (name, strength) && strength >= weakest)
        {
            at.Advance();
            type = Of(name, type, Read(at, scope, strength, depth + 1));
        }

        return type;
    }
}
