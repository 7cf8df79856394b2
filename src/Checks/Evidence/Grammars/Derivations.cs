using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Evidence for <c>Substitutions.dfy</c> that another grammar has no more words than this one. A fact says that a nonterminal derives
/// a form. The productions are the first facts, under their own numbers. Both grammars must have the same table of events.
/// </summary>
internal sealed class Derivations
{
    public const int None = -1;

    private readonly Grammar grammar;
    private readonly Budget budget;

    // Each fact is spelled as its left side followed by its right side.
    private readonly WordInterner<GrammarSymbol> facts = new();
    private readonly List<GrammarSymbol> spelling = [];
    private readonly List<int> premises = [];
    private readonly List<int> premiseStarts = [0];

    public Derivations(Grammar grammar, Budget budget)
    {
        (this.grammar, this.budget) = (grammar, budget);
        foreach (Production production in grammar.Productions)
        {
            Spell(new GrammarSymbol(production.Left), production.Right.AsSpan());
            facts.Intern(CollectionsMarshal.AsSpan(spelling));
        }
    }

    public ReadOnlySpan<GrammarSymbol> RightOf(int fact) => facts[fact].AsSpan()[1..];

    /// <summary>
    /// The fact that results if each nonterminal on the right side of a fact is rewritten by another, or by <see cref="None"/>.
    /// </summary>
    public int Apply(int outer, Func<NonterminalId, int> inner)
    {
        budget.CheckTime();
        Spell(facts[outer][0], []);
        premises.Add(ForKernel(outer));
        foreach (GrammarSymbol symbol in RightOf(outer))
        {
            int fact = symbol.IsEvent ? None : inner(symbol.Nonterminal);
            premises.Add(ForKernel(fact));
            spelling.AddRange(fact == None ? [symbol] : RightOf(fact));
        }

        int count = facts.Count, result = facts.Intern(CollectionsMarshal.AsSpan(spelling));
        if (result == count)
        {
            premiseStarts.Add(premises.Count);
        }

        CollectionsMarshal.SetCount(premises, premiseStarts[^1]);
        return result;
    }

    /// <param name="part">Where to write.</param>
    /// <param name="other">The grammar whose productions are derived.</param>
    /// <param name="imageOf">The form that one of its nonterminals stands for, or null for the nonterminal with the same id.</param>
    /// <param name="isOptional">Whether it also stands for the empty word.</param>
    public void Write(Evidence part, Grammar other, Func<NonterminalId, GrammarSymbol[]?>? imageOf = null, bool[]? isOptional = null)
    {
        GrammarSymbol[][] images = [.. other.Nonterminals.Ids.Select(id => imageOf?.Invoke(id) ?? [new GrammarSymbol(id)])];
        bool[] optional = isOptional ?? new bool[images.Length];
        int[] lemmas = [.. Enumerable.Range(grammar.Productions.Length, facts.Count - grammar.Productions.Length)];
        WriteRows(part.Part("images"), images.Length, index => images[index]);
        part["optional"] = Array.ConvertAll(optional, flag => flag ? 1 : 0);
        part["lemmas.left"] = Array.ConvertAll(lemmas, lemma => Code(facts[lemma][0]));
        WriteRows(part.Part("lemmas"), lemmas.Length, index => RightOf(lemmas[index]));
        (part["premises.starts"], part["premises.facts"]) = ([.. premiseStarts], [.. premises]);

        (List<int> starts, List<int> found, int known) = ([0], [], facts.Count);
        foreach (Production production in other.Productions)
        {
            FindVersions(images[production.Left.Index], production.Right.AsSpan());
        }

        FindVersions([new GrammarSymbol(grammar.Start)], [new GrammarSymbol(other.Start)]);
        (part["versions.starts"], part["versions.facts"]) = ([.. starts], [.. found]);

        // The bits of a choice say which of the optional symbols are left out.
        void FindVersions(GrammarSymbol[] goal, ReadOnlySpan<GrammarSymbol> form)
        {
            for (int choice = 0, choices = 1; choice < choices; choice++)
            {
                budget.CheckTime();
                Spell(goal.FirstOrDefault(), []);
                choices = 1;
                foreach (GrammarSymbol symbol in form)
                {
                    bool mayGo = !symbol.IsEvent && optional[symbol.Nonterminal.Index];
                    spelling.AddRange(
                        symbol.IsEvent ? [symbol] : mayGo && (choice & choices) != 0 ? [] : images[symbol.Nonterminal.Index].AsSpan());
                    choices <<= mayGo ? 1 : 0;
                }

                int fact = facts.Intern(CollectionsMarshal.AsSpan(spelling));
                found.Add(fact < known ? ForKernel(fact) : None);
            }

            starts.Add(found.Count);
        }
    }

    private static int Code(GrammarSymbol symbol) => symbol.IsEvent ? -1 - symbol.Event.Index : symbol.Nonterminal.Index;

    private static void WriteRows(Evidence part, int count, Func<int, ReadOnlySpan<GrammarSymbol>> row)
    {
        (var starts, var codes) = (new int[count + 1], new List<int>());
        for (int i = 0; i < count; starts[++i] = codes.Count)
        {
            foreach (GrammarSymbol symbol in row(i))
            {
                codes.Add(Code(symbol));
            }
        }

        (part["starts"], part["symbols"]) = (starts, [.. codes]);
    }

    private int ForKernel(int fact) => fact < grammar.Productions.Length ? fact : -2 - (fact - grammar.Productions.Length);

    private void Spell(GrammarSymbol left, ReadOnlySpan<GrammarSymbol> right)
    {
        spelling.Clear();
        spelling.Add(left);
        spelling.AddRange(right);
    }
}
