namespace Blockfree.Formats;

/// <summary>
/// What the first tokens of a definition and its type tell, without evaluation. A model that only Isabelle could
/// compute counts too: asking for it gets an error, and it is never overlooked.
/// </summary>
internal static class Outlook
{
    public static Definition Define(
        string name, DefinitionKind kind, TheoryScope scope, List<TermScanner> equations, TermScanner? type)
    {
        var left = kind == DefinitionKind.Term ? null : LeftSide(equations[0]);
        (bool isModel, int arity) = type is null ? (false, 0) : OfType(type, scope);
        TermScanner body = left?.Body ?? equations[0];
        return new Definition(name, kind, scope)
        {
            Equations = equations,
            Arity = Math.Max(arity, (left?.Arity ?? 0) + (body.Symbol == "λ" ? 1 : 0)),
            Type = type is null ? null : HolType.Later(type, scope),
            YieldsModel = isModel
                || LooksLikeModel(body.At(body.Start), scope, type is null, kind == DefinitionKind.Term),
        };
    }

    /// <summary>
    /// Splits <c>name parameters = body</c> or <c>(name :: type) = body</c>. Null for any other form.
    /// </summary>
    public static (string Name, int Arity, TermScanner Body)? LeftSide(TermScanner equation)
    {
        TermScanner at = equation.At(equation.Start);
        at.Take(TermToken.OpenRound);
        if (at.Kind != TermToken.Word || at.Symbol is not null || at.Is("Some"))
        {
            return null;
        }

        string name = IsabelleText.Identifier(at.Text);
        at.Advance();
        int arity = 0;
        for (bool isType = false; at.Kind != TermToken.End && at.Symbol is not ("=" or "⟷"); Skip(at))
        {
            isType = at.Kind == TermToken.Typed || (isType && at.Kind != TermToken.CloseRound);
            if (!isType && at.Kind == TermToken.Other && at.Symbol != "_")
            {
                return null;
            }

            arity += isType || at.Closes ? 0 : 1;
        }

        return at.Take("=") || at.Take("⟷") ? (name, arity, at) : null;
    }

    /// <summary>Whether a type ends in that of a model, and whether it takes an argument before that.</summary>
    public static (bool IsModel, int Arity) OfType(TermScanner type, TheoryScope scope)
    {
        (bool isModel, int arity, int depth) = (false, 0, 0);
        for (TermScanner at = type.At(type.Start); at.Kind != TermToken.End; at.Advance())
        {
            depth += at.Opens ? 1 : at.Closes ? -1 : 0;
            if (depth == 0 && at.Kind == TermToken.Word)
            {
                Definition? synonym =
                    scope.Declared(TheoryScope.TypePrefix + IsabelleText.Identifier(at.Text), at.Start);
                isModel = at.Unqualified is "epda" or "cfg" or "parser" || (isModel && at.Is("option"))
                    || synonym?.YieldsModel == true;
                arity += Math.Min(synonym?.Arity ?? 0, 1);
            }

            arity += depth == 0 && at.Symbol == "⇒" ? 1 : 0;
        }

        return (isModel, arity);
    }

    /// <summary>A <c>value</c> that only names a model is no further one, but a definition that does is.</summary>
    private static bool LooksLikeModel(TermScanner at, TheoryScope scope, bool lacksType, bool isTerm)
    {
        if (isTerm && lacksType && scope.IsOpen && at.Is("None"))
        {
            return true;
        }

        while (at.Kind == TermToken.OpenRound || at.Is("Some") || at.Is("the")
            || at.Symbol is "let" or "if" or "case" or "λ")
        {
            string? end = at.Symbol switch { "let" => "in", "if" => "then", "case" => "⇒", "λ" => ".", _ => null };
            while (end is not null && at.Kind != TermToken.End && at.Symbol != end)
            {
                Skip(at);
            }

            at.Advance();
        }

        bool isModel = !isTerm && lacksType && at.Kind == TermToken.Word
            && scope.Declared(IsabelleText.Identifier(at.Text), at.Start)?.YieldsModel == true;
        TermScanner rest = at.At(at.Start);
        while (lacksType && (at.Kind == TermToken.Word || at.Kind == TermToken.OpenRound))
        {
            at.Advance();
        }

        isModel |= at.Take(TermToken.OpenRecord) && Records.IsOfModel(at.Unqualified);

        // A comparison of models is none. Only a term that is not printed can be one.
        while (isModel && lacksType && !scope.IsOpen && rest.Kind != TermToken.End)
        {
            isModel = rest.Symbol is not ("=" or "≠" or "∈");
            Skip(rest);
        }

        return isModel;
    }

    /// <summary>Moves past a token or a pair of brackets. A fault in them is left to the reader of terms.</summary>
    private static void Skip(TermScanner at)
    {
        int depth = 0;
        do
        {
            depth += at.Opens ? 1 : at.Closes ? -1 : 0;
            at.Advance();
        }
        while (depth > 0 && at.Kind != TermToken.End);
    }
}
