using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Any model as a one-popping automaton over an <see cref="Alphabet"/>, made head by head as it is asked for. Where a
/// rewrite pops more than the top, the view first pops silently into a control that remembers what it has read.
/// For the unmarked language every configuration marks, so a search need only ever compare marking.
/// </summary>
internal sealed class PushdownView
{
    // What is kept for a head and for a move, in stack symbols.
    private const int HeadWeight = 32;
    private const int MoveWeight = 8;

    private readonly ITransitionSystem system;
    private readonly Budget budget;
    private readonly Dictionary<Pair, ViewHead> heads = [];
    private readonly int[] letters;

    // Control ~i remembers peeks[i]. The model's own controls are not negative.
    private readonly List<Peek> peeks = [];

    // A parser that has fixed the end marker generates nothing more.
    private readonly int? ended;
    private long weight;

    public PushdownView(Model model, Alphabet alphabet, LanguageKind kind, Budget budget)
    {
        this.budget = budget;
        (Model, system, letters, AllMark) = (model, model.Semantics, alphabet.LettersOf(model), kind == LanguageKind.Unmarked);
        ended = model is Parser parser ? ParserSystem.ControlFor(parser.EndMarker).Index : null;
        Start = new ViewMove(ViewMove.Silent, system.Initial.Control.Index, [.. system.Initial.Stack]);
    }

    public Model Model { get; }

    public bool AllMark { get; }

    /// <summary>The move that makes the initial configuration of an empty stack.</summary>
    public ViewMove Start { get; }

    /// <summary>How much is kept in memory, in heads.</summary>
    public long Size => weight / HeadWeight;

    public ViewHead At(int control, int top) =>
        CollectionsMarshal.GetValueRefOrAddDefault(heads, new Pair(control, top), out _) ??= Make(control, new SymbolId(top));

    /// <summary>The model's control behind a control of the view, and the symbols that the view has popped only to read them.</summary>
    public (StateId Control, ImmutableArray<SymbolId> Read) Behind(int control) =>
        control >= 0 ? (new StateId(control), []) : (peeks[~control].Control, peeks[~control].Read);

    private ViewHead Make(int control, SymbolId top)
    {
        bool marks = AllMark || (control >= 0 && system.IsMarking(new StateId(control), top));
        ImmutableArray<SymbolId> read = control >= 0 ? [top] : peeks[~control].Read.Add(top);
        IReadOnlyList<Rewrite> matching = control >= 0
            ? system.RewritesAt(new StateId(control), top)
            : [.. peeks[~control].Matched, .. peeks[~control].ByNextSymbol[top]];
        weight += HeadWeight + read.Length + ((long)MoveWeight * matching.Count);
        budget.Check(Size, "steps between heads");

        if (matching.Any(rewrite => rewrite.Pop.Length > read.Length))
        {
            peeks.Add(new Peek(
                Behind(control).Control,
                read,
                [.. matching.Where(rewrite => rewrite.Pop.Length <= read.Length)],
                matching.Where(rewrite => rewrite.Pop.Length > read.Length).ToLookup(rewrite => rewrite.Pop[read.Length])));
            return new ViewHead(control, top.Index, marks, [new ViewMove(ViewMove.Silent, ~(peeks.Count - 1), [])], ended);
        }

        var moves = new ViewMove[matching.Count];
        for (int i = 0; i < moves.Length; i++)
        {
            Rewrite rewrite = matching[i];
            moves[i] = new ViewMove(
                rewrite.Event.IsSilent ? ViewMove.Silent : letters[rewrite.Event.Index],
                rewrite.Target.Index,
                rewrite.Pop.Length == read.Length ? rewrite.Push : rewrite.Push.AddRange(read.AsSpan()[rewrite.Pop.Length..]));
            weight += moves[i].Push.Length;
        }

        return new ViewHead(control, top.Index, marks, moves, ended);
    }

    /// <summary>The symbols read so far, the rewrites that want no more, and the others by the symbol that they want next.</summary>
    private sealed record Peek(StateId Control, ImmutableArray<SymbolId> Read, Rewrite[] Matched, ILookup<SymbolId, Rewrite> ByNextSymbol);
}
