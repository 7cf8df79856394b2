namespace Blockfree.Formats;

// Datatypes, records and synonyms.
internal sealed partial class Theory
{
    private void ReadType(string command)
    {
        TheoryScope scope = Target();
        do
        {
            List<string> variables = ReadVariables();
            int start = outer.Start;
            if (TakeName() is not { } name)
            {
                return;
            }

            var type = new Definition(name, DefinitionKind.Type, scope) { Variables = variables };
            if (outer.Kind == TermToken.OpenRound)
            {
                outer.SkipPiece();
            }

            bool hasBody = outer.Take(TermToken.Equals);
            if (hasBody && command == "type_synonym")
            {
                TermScanner body = TakeType();
                (type.Type, start) = (HolType.Later(body, scope), body.Limit);
                (type.YieldsModel, type.Arity) = Outlook.OfType(body, scope);
            }
            else if (hasBody && command == "record")
            {
                ReadFields(type);
            }
            else if (hasBody)
            {
                ReadConstructors(type);
            }

            scope.Home.Add(TheoryScope.TypePrefix + name, start, type);
            foreach (Definition member in type.Members)
            {
                Publish(member.Name, member, scope.Home, start, start);
                Publish($"{name}.{member.Name}", member, scope.Home, start, start);
            }
        }
        while (outer.Is("and") && outer.Take(TermToken.Word));
    }

    /// <summary>Reads <c>'a</c> or <c>('a, 'b)</c>, and passes over options in brackets.</summary>
    private List<string> ReadVariables()
    {
        List<string> variables = [];
        for (bool isOpen = false; outer.Kind != TermToken.End; outer.Advance())
        {
            if (outer.Take("'"))
            {
                variables.Add(outer.Text.ToString());
            }
            else if (isOpen || outer.Kind == TermToken.OpenRound)
            {
                isOpen = outer.Kind != TermToken.CloseRound;
            }
            else
            {
                break;
            }
        }

        return variables;
    }

    private void ReadConstructors(Definition type)
    {
        do
        {
            // A discriminator's name may come first.
            string? name = TakeName();
            name = outer.Text is ":" && outer.Take(TermToken.Other) ? TakeName() : name;
            List<Func<HolType>> arguments = [];
            while (AtFurtherName || outer.Kind is TermToken.Quotation or TermToken.OpenRound || outer.Symbol == "'")
            {
                if (outer.Kind != TermToken.OpenRound)
                {
                    arguments.Add(HolType.Later(TakeType(), type.Scope));
                }
                else if (Next is { Kind: TermToken.Word } selector && outer.At(selector.End) is { Text: ":" } colon)
                {
                    outer.MoveTo(colon.End);
                    arguments.Add(HolType.Later(TakeType(), type.Scope));
                    outer.Expect(TermToken.CloseRound, "')'");
                    Define(
                        Opaque((IsabelleText.Identifier(selector.Text), null), type.Scope, IsabelleText.NotEvaluated),
                        selector.Start, selector.Start);
                }
                else
                {
                    SkipNotation();
                }
            }

            type.Members.Add(new Definition(name ?? "", DefinitionKind.Constructor, type.Scope)
            {
                Arity = arguments.Count,
                Type = () => Enumerable.Reverse(arguments)
                    .Aggregate(Generic(type), (result, argument) => HolType.Of("fun", argument(), result)),
            });
        }
        while (outer.Take("|"));
    }

    /// <summary>A record that extends one of another file gets no fields, so it is read by those it shows.</summary>
    private void ReadFields(Definition type)
    {
        if (!AtDeclaration)
        {
            ReadVariables();
            Definition? parent = type.Scope.Declared(TheoryScope.TypePrefix + TakeName(), outer.Start);
            if (!outer.Take("+") || parent is not { Members: [{ Kind: DefinitionKind.Field }, ..] })
            {
                return;
            }

            fuel.Spend(10L * parent.Members.Count, outer.Start);
            type.Members.AddRange(parent.Members);
        }

        foreach ((string name, TermScanner? text) in ReadNames())
        {
            if (text is not null)
            {
                type.Members.Add(new Definition(name, DefinitionKind.Field, type.Scope)
                {
                    Owner = type,
                    Type = () => HolType.Of("fun", Generic(type), HolType.Later(text, type.Scope)()),
                });
            }
        }
    }

    private static HolType Generic(Definition type) =>
        new(type, [.. type.Variables.Select(name => new HolType(declaration: null) { Variable = name })]);
}
