#:project ../src/Harness/Blockfree.Harness.csproj
#:property PublishAot=false

// Test a step and a lemma of your own. Run this with `dotnet run examples/lemma.cs`, and copy it to try your own.
//
// Step 2 doubles the states so that the automaton marks only once between two events. Would it not do to stop marking
// every state that a silent edge leaves?
using Blockfree;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

Step shortcut = Step.Create<Automaton, Automaton>("2", "Mark only at rest", Contracts.ForStep("2"), MarkOnlyAtRest);

Console.WriteLine("1. Does the shortcut keep the marked language?");
Refutation refutation = Claim.Parse("simple => same-marked(in, step2(in))", shortcut).Refute();
Console.WriteLine(refutation);
if (refutation.Model is { } smallest)
{
    Console.Write(ModelFile.ToText(smallest));
    Console.WriteLine(refutation.Details);
}

Console.WriteLine("\n2. Does it meet the contract of step 2 on random automata?");
Console.WriteLine(Campaign.Run(new CampaignOptions { Step = shortcut, Cases = 200 }));

Console.WriteLine("\n3. And if we assume that no silent edge leaves a marking state?");
Contract weaker = shortcut.Contract.With(Condition.Pre<Automaton>("marks-at-rest", MarksAtRest));
Step careful = Step.Create<Automaton, Automaton>("2", "Mark only at rest", weaker, MarkOnlyAtRest);
Console.WriteLine(Campaign.Run(new CampaignOptions { Step = careful, Cases = 200 }));
Claim lemma = Claim.Parse("marks-at-rest => no-double-marking(step2(in)) & same-marked(in, step2(in))", careful);
Console.WriteLine(lemma.Refute(new RefuteOptions { MaxEdges = 2, RandomCases = 0 }));

static Verdict MarksAtRest(Automaton input, Budget budget) =>
    input.Edges.Where(edge => edge.Event.IsSilent && input.IsMarking(edge.Source)).ToArray() is [var first, ..]
        ? Verdict.Failed($"the silent edge '{first}' leaves a marking state", new Witness { Edges = [first.ToString()] })
        : Verdict.Proved;

static Automaton MarkOnlyAtRest(Automaton input, Budget budget)
{
    HashSet<StateId> restless = [.. input.Edges.Where(edge => edge.Event.IsSilent).Select(edge => edge.Source)];
    var output = new AutomatonBuilder(input.States[input.Initial], input.Symbols[SymbolId.Bottom]);
    output.Marking(input.States.Ids.Where(input.IsMarking).Except(restless).Select(state => input.States[state]));
    foreach (Edge edge in input.Edges)
    {
        output.Edge(
            input.States[edge.Source],
            edge.Event.IsSilent ? null : input.Events[edge.Event],
            input.States[edge.Target],
            edge.Pop.Select(symbol => input.Symbols[symbol]),
            edge.Push.Select(symbol => input.Symbols[symbol]));
    }

    return output.Build();
}
