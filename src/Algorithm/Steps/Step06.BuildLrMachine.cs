using System.Globalization;
using System.Runtime.InteropServices;

namespace Blockfree.Algorithm;

/// <summary>
/// Step 6: the canonical LR(1) machine of an augmented grammar. The successor of a state under a symbol is the closure of its
/// items with the dot shifted over that symbol. A state is known by those shifted items, its kernel; the empty one is left out.
/// </summary>
internal sealed class BuildLrMachine
{
    private readonly Grammar grammar;
    private readonly AutomatonBuilder output;
    private readonly WordInterner<Item> kernels = new();
    private readonly List<(int Symbol, Item Item)> shifted = [];
    private readonly List<Item> kernel = [];

    private BuildLrMachine(Grammar grammar) => (this.grammar, output) = (grammar, LrMachine.AutomatonBuilderFor(grammar));

    public static LrMachine Run(Grammar input, Budget budget) => new BuildLrMachine(input).Build(budget);

    private LrMachine Build(Budget budget)
    {
        var sets = new EventSets(grammar.Events.Count, budget);
        var closure = new ItemClosure(grammar, sets, budget);
        var states = ImmutableArray.CreateBuilder<ImmutableArray<LrItem>>();
        var items = new List<Item>();
        long itemCount = 0;
        kernels.Intern([.. grammar.ProductionsOf(grammar.Start).ToArray().Select(production => new Item(production, 0, EventSets.Empty))]);
        for (int number = 0; number < kernels.Count; number++)
        {
            StateId state = output.States.Fresh(static number => number.ToString(CultureInfo.InvariantCulture), number);
            output.Mark(state);
            closure.Close(kernels[number], items);
            AddSuccessors(state, items);
            states.Add([.. items.Select(item => new LrItem(item.Production, item.Dot, sets.Members(item.Lookaheads)))]);
            budget.Check(itemCount += items.Count, "items");
        }

        return new LrMachine(grammar, output.Build(), states.DrainToImmutable());
    }

    private void AddSuccessors(StateId state, List<Item> items)
    {
        shifted.Clear();
        foreach (Item item in items)
        {
            if (grammar.Productions[item.Production].Right is var right && item.Dot < right.Length)
            {
                shifted.Add((grammar.IndexOf(right[item.Dot]), item with { Dot = item.Dot + 1 }));
            }
        }

        // Sorting groups the items by symbol, and gives equal kernels the same order.
        shifted.Sort(static (x, y) => (x.Symbol, x.Item.Production, x.Item.Dot).CompareTo((y.Symbol, y.Item.Production, y.Item.Dot)));
        for (int i = 0; i < shifted.Count; i++)
        {
            kernel.Add(shifted[i].Item);
            if (i + 1 == shifted.Count || shifted[i + 1].Symbol != shifted[i].Symbol)
            {
                var target = new StateId(kernels.Intern(CollectionsMarshal.AsSpan(kernel)));
                output.AddDistinct(new Edge(state, new EventId(shifted[i].Symbol), [], [], target, origin: -1));
                kernel.Clear();
            }
        }
    }
}
