using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Evidence for <c>GrammarMap.dfy</c> that two grammars have the same useful productions up to the names of their nonterminals.
/// The second may also have the production that step 5 adds.
/// </summary>
internal sealed class GrammarMaps(Grammar first, Grammar second, Augmentation? added, Budget budget)
{
    private const int None = -1;

    private readonly Usefulness ofFirst = new(first, budget);
    private readonly Usefulness ofSecond = new(second, budget);

    private NonterminalId SecondStart => added?.Original ?? second.Start;

    /// <summary>From what <see cref="Renaming.Find"/> has found.</summary>
    public static Proof OfRenaming(Grammar first, Grammar second, int[] renaming, Budget budget) =>
        new GrammarMaps(first, second, added: null, budget).Along([.. Enumerable.Range(0, renaming.Length).OrderBy(own => renaming[own])])
        ?? throw new InvalidOperationException("A renaming does not map the productions.");

    /// <summary>Null if no map was found. Origins and names are tried before the search for a renaming.</summary>
    public Proof? Find() =>
        Along(Correspondence.ByOrigin(second.Nonterminals))
        ?? Along(Correspondence.ByName(second.Nonterminals, first.Nonterminals))
        ?? (ByRenaming() is { } renaming ? Along(renaming) : null);

    /// <summary>Null unless the useful productions match.</summary>
    /// <param name="guess">For each nonterminal of the second grammar, one of the first.</param>
    private Proof? Along(int[] guess)
    {
        (int[] forth, int[] back) = (Nones(first.Nonterminals.Count), Nones(second.Nonterminals.Count));
        (forth[first.Start.Index], back[SecondStart.Index]) = (SecondStart.Index, first.Start.Index);
        for (int own = 0; own < back.Length; own++)
        {
            if (ofSecond.IsUseful[own] && own != SecondStart.Index && own != second.Start.Index)
            {
                if ((uint)guess[own] >= forth.Length || forth[guess[own]] != None)
                {
                    return null;
                }

                (forth[guess[own]], back[own]) = (own, guess[own]);
            }
        }

        var evidence = new Evidence();
        (evidence["forth.grades"], evidence["forth.names"], evidence["back.grades"], evidence["back.names"]) =
            (ofFirst.Grades(), forth, ofSecond.Grades(), back);
        if (added is { Production: var production })
        {
            evidence["added"] = [production];
        }

        return TryWriteImages(back, evidence)
            ? new Proof([added is null ? ConditionName.MarkedLanguage : ConditionName.EnclosedLanguage], [first, second], evidence)
            : null;
    }

    private static int[] Nones(int count) => [.. Enumerable.Repeat(None, count)];

    private bool IsOwn(int production) => ofSecond.IsUsed(production) && production != added?.Production;

    private bool TryWriteImages(int[] names, Evidence evidence)
    {
        (int[] forth, int[] back) = (evidence["forth.images"], evidence["back.images"]) =
            (Nones(first.Productions.Length), Nones(second.Productions.Length));
        int[] used = [.. Enumerable.Range(0, forth.Length).Where(ofFirst.IsUsed)];
        Numbering[] numbers = Numbering.Own([first, second]);
        (var spellings, var codes) = (new WordInterner<int>(), new List<int>());
        foreach (int index in used)
        {
            Spell(first.Productions[index], numbers[0]);
        }

        Numbering renamed = numbers[1] with { States = names };
        foreach (int index in Enumerable.Range(0, back.Length).Where(IsOwn))
        {
            // The added start symbol has no name, and so must not occur again.
            int number = Spell(second.Productions[index], renamed);
            if (number >= used.Length || (added is not null && second.Productions[index].Right.Contains(new(second.Start))))
            {
                return false;
            }

            (forth[used[number]], back[index]) = (index, used[number]);
        }

        return Array.TrueForAll(used, index => forth[index] != None);

        int Spell(Production production, Numbering numbering)
        {
            budget.CheckTime();
            codes.Clear();
            codes.Add(numbering.Of(production.Left));
            foreach (GrammarSymbol symbol in production.Right)
            {
                codes.Add(numbering.Of(symbol));
            }

            return spellings.Intern(CollectionsMarshal.AsSpan(codes));
        }
    }

    private int[]? ByRenaming()
    {
        (Grammar one, Grammar other) =
            (GrammarParts.Part(first, first.Start, ofFirst.IsUsed), GrammarParts.Part(second, SecondStart, IsOwn));
        if (Renaming.Find(other, one, budget) is not { } renaming)
        {
            return null;
        }

        int[] guess = Nones(second.Nonterminals.Count);
        foreach (NonterminalId own in other.Nonterminals.Ids)
        {
            guess[other.Nonterminals.OriginOf(own)] = one.Nonterminals.OriginOf(new NonterminalId(renaming[own.Index]));
        }

        return guess;
    }
}
