namespace Blockfree.Formats;

// Terms outside a theory, as value prints them or as they are pasted.
internal sealed partial class Theory
{
    private bool ReadPrinted()
    {
        int start = outer.Start;
        if (outer.Kind == TermToken.Quotation || (outer.Is("None") && Next.Kind is TermToken.Typed or TermToken.End))
        {
            AddPrinted(outer.TakePart());
        }
        else if (outer.Kind == TermToken.OpenRecord)
        {
            AddPrinted(TakeUnquoted(start));
        }
        else if (AtName && Next is { Kind: TermToken.Equals } sign && sign.At(sign.End).Kind == TermToken.OpenRecord)
        {
            outer.Advance();
            outer.Advance();
            AddPrinted(TakeUnquoted(start));
        }
        else if (AtName && !outer.Is("Some") && Next is { Kind: TermToken.OpenRecord } next
            && OnOneLine(start, next.Start))
        {
            outer.Source.Warn(start, $"{outer.Text} is passed over, and the record after it is read by itself");
            outer.Advance();
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>An operator after a record would change its meaning, so that is left in to be refused.</summary>
    private TermScanner TakeUnquoted(int start)
    {
        int end;
        do
        {
            end = outer.SkipPiece();
        }
        while (outer.StartsUpdate || (outer.Kind == TermToken.OpenRecord && OnOneLine(end, outer.Start)));

        bool goesOn = (outer.Kind == TermToken.Other && outer.Text is not (";" or "."))
            || (outer.Kind == TermToken.Equals && OnOneLine(end, outer.Start));
        return new(outer.Source, start, goesOn ? outer.End : end);
    }

    private bool OnOneLine(int start, int end) => !outer.Source.Text.AsSpan(start..end).Contains('\n');

    /// <summary>Outside a theory, <c>name = term</c> is how a term gets its id.</summary>
    private void AddPrinted(TermScanner term)
    {
        TermScanner? type = outer.Take(TermToken.Typed) && outer.Kind == TermToken.Quotation ? outer.TakePart() : null;
        if (Outlook.LeftSide(term) is { Arity: 0 } left)
        {
            Define(Outlook.Define(left.Name, DefinitionKind.Equations, Scope, [term], null), term.Limit, term.Start);
        }
        else
        {
            AddTerm(term, Scope, type);
        }
    }
}
