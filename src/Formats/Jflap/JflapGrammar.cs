using System.Text;

namespace Blockfree.Formats;

/// <summary>Gives a JFLAP grammar the meaning that it has in JFLAP, if it is context-free.</summary>
internal sealed class JflapGrammar(Source source, JflapFile file)
{
    private readonly GrammarBuilder builder = new();
    private readonly HashSet<string> doubted = [];

    public Grammar Build()
    {
        (string Left, JflapProduction Production)[] productions =
            [.. file.Productions.Where(HasLeftSide).Select(production => (Left(production), production))];
        HashSet<string> defined = [.. productions.Select(production => production.Left)];
        builder.Start = builder.Nonterminals.Intern(Start(productions.FirstOrDefault().Left, defined));
        foreach (string symbol in file.Letters.Declared)
        {
            Symbol(symbol);
        }

        foreach ((string left, JflapProduction production) in productions)
        {
            string[] right = file.Letters.Split(production.Right, production.Place);
            foreach (string symbol in right)
            {
                if (Doubt(symbol, defined) is { } doubt && doubted.Add(symbol))
                {
                    source.Warn(production.Place, doubt);
                }
            }

            builder.Add(builder.Nonterminals.Intern(left), Array.ConvertAll(right, Symbol));
            source.Check(builder.ProductionCount, "productions");
        }

        return builder.Build();
    }

    private bool IsNonterminal(string symbol) =>
        file.Letters.Declares(symbol) ? file.Variables.Contains(symbol) : Rune.IsUpper(Rune.GetRuneAt(symbol, 0));

    private GrammarSymbol Symbol(string name) =>
        IsNonterminal(name) ? new(builder.Nonterminals.Intern(name)) : new(builder.Events.Intern(name));

    private bool HasLeftSide(JflapProduction production)
    {
        if (production.Left == "")
        {
            source.Warn(production.Place, "this production has no left side, so it is ignored");
        }

        return production.Left != "";
    }

    private string Left(JflapProduction production) =>
        file.Letters.Split(production.Left, production.Place) is [var only] && IsNonterminal(only)
            ? only
            : throw source.Error(
                production.Place,
                $"the grammar is not context-free: the left side {Spelling.Quote(production.Left)} is not one "
                    + (file.IsVersion8 ? "variable" : "nonterminal, which in JFLAP is one capital letter"));

    private string Start(string? first, HashSet<string> defined)
    {
        string start = file.Start ?? first ?? throw source.Error(file.Place, "the grammar has no production");
        string name = Spelling.Quote(start);
        if (file.Start is null && (file.IsVersion8 || (start != "S" && defined.Contains("S"))))
        {
            source.Warn(file.Place, $"the file names no start, so that is {name}, the first left side");
        }
        else if (!IsNonterminal(start))
        {
            throw source.Error(file.Place, $"the start_var {name} is no variable");
        }
        else if (!defined.Contains(start))
        {
            source.Warn(file.Place, $"the start_var {name} has no production, so the grammar has no word");
        }

        return start;
    }

    private string? Doubt(string symbol, HashSet<string> defined) =>
        IsNonterminal(symbol) && !defined.Contains(symbol)
            ? $"{Spelling.Quote(symbol)} is a nonterminal, as in JFLAP, but has no production"
        : symbol == "|" ? "| is an ordinary event here, as in JFLAP; each alternative needs a production of its own"
        : JflapDoubts.AboutSymbol(symbol);
}
