using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class RefuteTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromHours(1);

    [Theory]
    [InlineData("!empty & deadlock-free & lifelock-free => blockfree", 2)]
    [InlineData("blockfree => lifelock-free", 1)]
    [InlineData("blockfree => accessible", 0)]
    public void AFalseClaimFallsToItsSmallestCounterexample(string text, int edges)
    {
        Refutation refutation = Claim.Parse(text).Refute(new RefuteOptions { Duration = Ample });
        Assert.Equal((Status.Failed, true, edges), (refutation.Status, refutation.IsSmallest, refutation.Counterexample.Edges.Length));
        Assert.Equal(Status.Failed, Claim.Parse(text).Judge(refutation.Counterexample).Verdict.Status);
    }

    [Fact]
    public void FindingNothingIsBoundedAndNoProof()
    {
        Refutation refutation = Claim.Parse("blockfree => deadlock-free")
            .Refute(new RefuteOptions { MaxEdges = 2, RandomCases = 200, Duration = Ample });
        Assert.Equal((Status.Bounded, 2, 200, false), (refutation.Status, refutation.Bound, refutation.Drawn.Cases, refutation.IsSmallest));
        Assert.Contains("not a proof", refutation.ToString());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void ARandomCounterexampleIsShrunkAndIsSmallestOnlyNextToTheBound(int maxEdges, bool isSmallest)
    {
        Refutation refutation = Refuter.Refute(dpda => dpda.Edges.Length < 3, new RefuteOptions { MaxEdges = maxEdges, Duration = Ample });
        Assert.Equal((3, maxEdges, isSmallest), (refutation.Counterexample.Edges.Length, refutation.Bound, refutation.IsSmallest));
    }

    [Fact]
    public void UndecidedCasesNeitherRefuteNorExtendTheBound()
    {
        var options = new RefuteOptions { MaxEdges = 2, RandomCases = 0, Duration = Ample };
        Refutation refutation = Refuter.Refute(dpda => dpda.Edges.Length == 1 ? null : true, options);
        Assert.Equal((Status.Bounded, 0, 48), (refutation.Status, refutation.Bound, refutation.Undecided));
        Assert.Equal(Status.Undecided, Claim.Parse("empty").Refute(options, new Budget(timeout: TimeSpan.Zero)).Status);
    }

    [Fact]
    public void TheExhaustiveSearchMissesNoAccessibleDpda()
    {
        string[] states = ["p", "q", "r"];
        string[][] words = [[], ["X"], ["Y"], ["X", "X"], ["X", "Y"], ["Y", "X"], ["Y", "Y"]];
        (string[] Pop, string[] Push)[] first = [(["$"], ["$"]), (["$"], ["X", "$"])];
        (string[] Pop, string[] Push)[] second = [.. first, (["$"], ["Y", "$"]), .. words.Select(word => (new[] { "X" }, word))];
        Automaton[] all =
        [
            .. from one in first
               from two in second
               from events in new string?[][] { [null, null], [null, "a"], ["a", null], ["a", "a"], ["a", "b"] }
               from target in states[..2]
               from source in states[..2]
               from next in states
               let dpda = new AutomatonBuilder("p").Edge("p", events[0], target, one.Pop, one.Push)
                   .Edge(source, events[1], next, two.Pop, two.Push).Build()
               where dpda.Edges.Length == 2 && Check.Deterministic(dpda).Status == Status.Proved
                   && Check.Accessible(dpda).Status == Status.Proved
               select dpda,
        ];
        Automaton[] listed = Unmarked(ModelClass.Dpda);
        Assert.InRange(all.Length, 100, 1000);
        Assert.All(all, dpda => Assert.Contains(listed, other => Renaming.Exists(dpda, other, Budget.Default)));
        Assert.All(listed, dpda => Assert.Equal(Status.Proved, Check.Deterministic(dpda).Status));
    }

    [Theory]
    [InlineData(ModelClass.Pda)]
    [InlineData(ModelClass.Edpda)]
    [InlineData(ModelClass.Grammar)]
    public void TheOtherEnumerationsHoldWhatRandomModelsShrinkTo(ModelClass over)
    {
        var space = new SearchSpace(over, length: 2);
        Model[] listed = [.. space.With(2).Select(make => make())];
        Model[] found =
        [
            .. Enumerable.Range(0, 20).SelectMany(number => Descent(space.Draw(seed: 1, number), new Dice(1, number)))
                .Where(model => model.Size.Links == 2 && space.Excess(model) is null && IsTight(model)),
        ];
        Assert.InRange(found.Length, 5, 1000);
        Assert.All(found, model => Assert.True(listed.Any(other => IsRenaming(model, other)), ModelFile.ToText(model)));
        Assert.All(listed, model => Assert.True(model.Size.Links == 2 && space.Excess(model) is null));
        Assert.Equal(over == ModelClass.Pda, listed.OfType<Automaton>().Any(automaton => !SearchSpace.IsDeterministic(automaton)));

        IEnumerable<Model> Descent(Model model, Dice dice)
        {
            while (space.Edits(model).Where(IsTight).Where(smaller => smaller.Size.Links >= 2).ToArray() is [_, ..] edits)
            {
                yield return model = dice.OneOf(edits);
            }
        }

        // Events are compared by name, and the enumeration calls them a, b and so on.
        static bool IsRenaming(Model model, Model other) => model.Size == other.Size && model.Events.Count == other.Events.Count
            && Orders([.. other.Events]).Any(names => Renaming.Exists(WithEvents(model, names), other, Budget.Default));

        static IEnumerable<string[]> Orders(string[] names) =>
            names is [] ? [[]] : names.SelectMany(first => Orders([.. names.Except([first])]).Select(rest => (string[])[first, .. rest]));

        static bool IsTight(Model model) => model is Grammar grammar
            ? grammar.Productions.SelectMany(each => each.Right.Append(new(each.Left))).Append(new(grammar.Start)).Distinct().Count()
                == grammar.SymbolCount
            : Check.Accessible(model).Status == Status.Proved && model is Automaton automaton
                && automaton.Edges.Select(edge => edge.Event).Where(id => !id.IsSilent).Distinct().Count() == automaton.Events.Count
                && automaton.Edges.SelectMany(edge => edge.Push).Append(SymbolId.Bottom).Distinct().Count() == automaton.Symbols.Count;
    }

    [Theory]
    [InlineData("deterministic", ModelClass.Pda, 2)]
    [InlineData("one-popping", ModelClass.Edpda, 1)]
    [InlineData("lr1", ModelClass.Grammar, 2)]
    [InlineData("simple => lr1(step4(step3(in)))", ModelClass.Dpda, 1)]
    [InlineData("states(enforce(in)) <= states(in)", ModelClass.Dpda, 1)]
    public void AClaimFallsInEachClassWhateverTheThreads(string text, ModelClass over, int size)
    {
        Refutation[] both =
            [.. new[] { 1, 3 }.Select(threads => Claim.Parse(text).Refute(new() { Over = over, Threads = threads, Duration = Ample }))];

        Assert.Equal((true, size, Status.Failed), (both[0].IsSmallest, both[0].Model.Size.Links, both[0].Details.Verdict.Status));
        Assert.Equal((ModelFile.ToText(both[0].Model), both[0].Cases), (ModelFile.ToText(both[1].Model), both[1].Cases));
    }

    [Fact]
    public void ASlowClaimStillGetsTheRandomSearch()
    {
        // The enumeration cannot end, and none of its automata with so few edges has ten states.
        var options = new RefuteOptions { MaxEdges = 8, Duration = Ample };
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Refuter.Refute(Slowly, options, new Budget(cancellationToken: stop.Token)));

        bool? Slowly(Automaton dpda)
        {
            Thread.Sleep(1);
            if (dpda.States.Count == 10)
            {
                stop.Cancel();
            }

            return true;
        }
    }

    [Fact]
    public void ACounterexampleBeyondThePushLengthIsNotCalledSmallest()
    {
        Refutation refutation = Refuter.Refute(
            dpda => dpda.Edges.All(edge => edge.Push.Length < 2), new RefuteOptions { MaxEdges = 1, PushLength = 1, Duration = Ample });

        Assert.Equal((1, false), (refutation.Counterexample.Edges.Length, refutation.IsSmallest));
        Assert.Contains("It pushes 2 symbols, and may not be the smallest", refutation.ToString());
        Assert.Contains("that push at most 1 symbol ", refutation.ToString());
    }

    [Fact]
    public void OnlyCasesWithThePremiseAndTheModelsAreRelevant()
    {
        var options = new RefuteOptions { MaxEdges = 1, RandomCases = 0, Duration = Ample };
        Model[] all = [.. Enumerable.Range(0, 2).SelectMany(new SearchSpace(ModelClass.Dpda, 2).With).Select(make => make())];
        long marking = all.Count(model => Check.Empty(model).Status == Status.Failed);

        Assert.Equal((marking, null), Search("blockfree(enforce(in))"));
        Assert.Equal((marking, null), Search("(!empty => (deterministic => one-popping))"));
        Assert.Equal((all.Count(model => ((Automaton)model).IsSimple), null), Search("trim(step4(step3(in)))"));
        Assert.Contains("not tested", Search("empty => blockfree(enforce(in))").Warning);

        (long Relevant, string Warning) Search(string text) => Claim.Parse(text).Refute(options) is { Status: Status.Bounded } found
            ? (found.Relevant, found.Warning)
            : throw new InvalidOperationException(text);
    }

    private static Automaton[] Unmarked(ModelClass over) =>
        [.. new SearchSpace(over, 2).With(2).Select(make => (Automaton)make()).Where(dpda => !dpda.States.Ids.Any(dpda.IsMarking))];

    private static Model WithEvents(Model model, string[] names)
    {
        var events = new NameTableBuilder<EventId>();
        Array.ForEach(names, name => events.Intern(name));
        return model is Automaton a
            ? new Automaton(
                a.States, events.Build(), a.Symbols, a.Edges, a.Initial, [.. a.States.Ids.Select(a.IsMarking)], new bool[names.Length])
            : model is Grammar g ? new Grammar(g.Nonterminals, events.Build(), g.Productions, g.Start, null) : model;
    }
}
