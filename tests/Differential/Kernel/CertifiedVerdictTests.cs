using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Checks;

namespace Blockfree.Tests.Certification;

/// <summary>What is proved is certified too, wherever the manual promises that.</summary>
public class CertifiedVerdictTests
{
    [Fact]
    public void EveryPropertyThatHoldsIsCertified()
    {
        var certified = new HashSet<string>();
        foreach (Automaton automaton in Enumerable.Range(0, 3000).Select(number => WildModels.Automaton(new Dice(3, number))))
        {
            foreach ((string name, Verdict verdict) in Check.Properties(automaton).Append(new("empty", Check.Empty(automaton))))
            {
                Assert.Equal(verdict.Status == Status.Proved, verdict.IsCertified);
                certified.UnionWith(verdict.IsCertified ? [name] : []);
            }

            Assert.Equal(
                Check.Faults(automaton, Budget.Default).Values.Select(verdict => verdict.Status),
                new Func<Model, Budget, Verdict>[]
                {
                    Check.Deterministic, Check.Accessible, Check.DeadlockFree, Check.LifelockFree, Check.Blockfree,
                }
                    .Select(check => check(automaton, null).Status));
        }

        Assert.Equal(Gate.Properties.Order(), certified.Order());
    }

    [Fact]
    public void EveryRepairIsCertified()
    {
        (int cuts, int empty, int popNothing, int longPops) = (0, 0, 0, 0);
        IEnumerable<Automaton> wild = Enumerable.Range(0, 4000).Select(number => WildModels.Automaton(new Dice(4, number)))
            .Where(automaton => Check.Deterministic(automaton).IsCertified);
        foreach (Automaton input in Enumerable.Range(0, 600).Select(number => Generators.Dpda(4, number)).Concat(wild))
        {
            Enforcement run = input.Enforce();
            Assert.All(run.Verify(), each => Assert.Equal(each.Name is not ("one-popping" or "certificate"), each.Verdict.IsCertified));
            cuts += run.Repair?.Fates.Any(fate => fate.HasFlag(EdgeFate.Cut)) == true ? 1 : 0;
            (empty, popNothing) = (empty + (run.IsSolved ? 0 : 1), popNothing + (input.IsOnePopping ? 0 : 1));
            longPops += input.HasLongPops ? 1 : 0;
        }

        Assert.All([cuts, empty, popNothing, longPops], count => Assert.InRange(count, 50, int.MaxValue));
    }

    [Fact]
    public void CopiesOfAnAutomatonThatGuessesAndPopsWordsAreCertified()
    {
        Enforcement[] runs =
        [
            .. Enumerable.Range(0, 3000).Select(number => WildModels.Automaton(new Dice(6, number)))
                .Where(input => input.HasLongPops).Select(input => input.EnforceNondeterministic()).Where(run => run.Route == Route.Copies),
        ];

        Assert.InRange(runs.Length, 300, 3000);
        Assert.All(runs, run => Assert.True(run.Verify()[^1].Verdict.IsCertified));
    }

    [Fact]
    public void TheEvidenceForACounterDoesNotPairEachStateWithEachSymbol()
    {
        Automaton input = Families.Counter(100);
        Enforcement run = input.Enforce();
        Verdict verdict = run.Verify(new Budget(maxSize: 4000))[^1].Verdict;

        Assert.True(verdict.IsCertified);
        Assert.InRange(verdict.Proof.Evidence["forth.heads.symbols"].Length, 200, 500);
        Automaton other = input.Marking(_ => true);
        Assert.Equal(Status.Failed, Check.Certified(other, run.Result, run.Certificate, new Budget(maxSize: 4000))[^1].Verdict.Status);
    }

    [Fact]
    public void ARepairWhoseEvidenceOutgrowsTheLimitIsStillProved()
    {
        Verdict[] verdicts =
        [
            .. from input in Enumerable.Range(0, 20).Select(number => Generators.Dpda(5, number))
               let run = input.Enforce()
               where run.Result is not null
               from size in Enumerable.Range(1, 30)
               select Verdict.Guard(() => CertificateChecker.Confirm(input, run.Result, run.Certificate, new Budget(maxSize: size))),
        ];

        Assert.DoesNotContain(verdicts, verdict => verdict.Status == Status.Failed);
        Assert.Contains(verdicts, verdict =>
            verdict.Status == Status.Proved && verdict.Explanation.StartsWith("not certified", StringComparison.Ordinal));
    }

    [Fact]
    public void AChainIsCertifiedOnlyIfEachOfItsLinksHolds()
    {
        StepResult[] steps = [.. Chain.Paper().Run(Examples.Running, verify: true).TakeWhile(step => step.Step.Id != "5")];
        Verdict[] links = [.. steps.Select(step => step.Obligations.Single(each => each.Name == "marked-language").Verdict)];
        Proof whole = Verdict.Through(steps[0].Input, steps[^1].Output, links, Budget.Default).Proof;

        Assert.Equal([steps[0].Input, steps[^1].Output], whole.Models);
        Assert.False(Verdict.Through(steps[0].Input, steps[^1].Output, [.. links[..^1], Verdict.Proved], Budget.Default).IsCertified);
        Assert.False(Gate.Accepts(
            new Proof(whole.Claims, [((Automaton)steps[0].Input).Marking(_ => true), steps[^1].Output], whole.Evidence)));
        for (int link = 0; link < links.Length - 1; link++)
        {
            var broken = new Evidence();
            whole.Evidence.CopyTo(broken);
            broken[$"links.{link}.next.{(steps[link].Output is Grammar ? "left" : "marking")}"] = [0];
            Assert.False(Gate.Accepts(new Proof(whole.Claims, whole.Models, broken)));
        }
    }

    [Fact]
    public void APendingStageIsCheckedWithItsChainOrAlone()
    {
        (Automaton model, Automaton other) = (Examples.Running, Examples.Running.Marking(_ => true));
        Proof right = Check.SameLanguage(model, model).Proof, wrong = new(right.Claims, [model, other], right.Evidence);

        Assert.Equal((Status.Undecided, false), (Verdict.Pending(right).Status, Verdict.Pending(right).IsCertified));
        Assert.True(Verdict.Through(model, model, [Verdict.Pending(right)], Budget.Default).IsCertified);
        Assert.Throws<InvalidOperationException>(() => Verdict.Through(model, other, [Verdict.Pending(wrong)], Budget.Default));
        Assert.Throws<InvalidOperationException>(() =>
            Verdict.Through(model, other, [Verdict.Proved, Verdict.Pending(wrong)], Budget.Default));
    }

    [Fact]
    public void AChainWhoseStagesNumberTheEventsDifferentlySaysThatItIsNotCertified()
    {
        Model one = Formats.ModelFile.Parse("initial: p\nmarking: p\nevents: a b\np a q\nq b p");
        Model other = Formats.ModelFile.Parse("initial: p\nmarking: p\nevents: b a\np a q\nq b p");
        Verdict verdict = Verdict.Through(one, one, [Check.SameLanguage(one, other), Check.SameLanguage(other, one)], Budget.Default);

        Assert.Equal((Status.Proved, false), (verdict.Status, verdict.IsCertified));
        Assert.StartsWith("not certified", verdict.Explanation, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1a")]
    [InlineData("1d")]
    [InlineData("2")]
    [InlineData("11")]
    [InlineData("12")]
    public void AStepBetweenAutomataHasBothLanguagesCertified(string id)
    {
        Obligation[] languages =
        [
            .. Enumerable.Range(0, 60)
                .SelectMany(number => Chain.Paper(PaperOptions.Optimised).Run(Generators.Dpda(7, number)))
                .Where(result => result.Step.Id == id && result.Output is not null)
                .SelectMany(result => Contracts.ForStep(id).Verify(result.Input, result.Output))
                .Where(obligation => obligation.Name.EndsWith("marked-language", StringComparison.Ordinal)),
        ];

        Assert.InRange(languages.Length, 40, 120);
        Assert.All(languages, obligation => Assert.True(obligation.Verdict.IsCertified));
    }

    [Theory]
    [InlineData(LanguageKind.Marked)]
    [InlineData(LanguageKind.Unmarked)]
    public void AutomataInLockStepAreCertified(LanguageKind kind)
    {
        int certified = 0;
        foreach (Automaton input in Enumerable.Range(0, 150).Select(number => Generators.Dpda(5, number)))
        {
            Model[] others = [Chain.Paper()["1"].Apply(input, Budget.Default), input.Enforce().Result, input.EnforceByPaper().Result];
            foreach (Model other in others.OfType<Model>())
            {
                Verdict verdict = Check.SameLanguage(input, other, kind, budget: new Budget { Effort = 3000 });
                Assert.Equal(verdict.Status == Status.Proved, verdict.IsCertified);
                certified += verdict.IsCertified ? 1 : 0;
            }
        }

        Assert.InRange(certified, 180, 450);
    }

    [Fact]
    public void ASilentRunOfExponentialLengthIsSummarised()
    {
        AutomatonBuilder slow = new AutomatonBuilder("p").Marking("f").Edge("p", "a", "p", ["$"], ["x60", "y", "$"])
            .Edge("p", null, "p", ["x0"], []).Edge("p", null, "f", ["y"], []);
        for (int i = 1; i <= 60; i++)
        {
            slow.Edge("p", null, "p", [$"x{i}"], [$"x{i - 1}", $"x{i - 1}"]);
        }

        Assert.True(Check.SameLanguage(slow.Build(), ModelFile.Parse("initial: p\nmarking: f\np a f")).IsCertified);
    }

    [Fact]
    public void ANondeterministicRenamingIsCertified() => Assert.True(Check.SameLanguage(
        ModelFile.Parse("initial: p\nmarking: q\np a p : / x\np a q\nq b q : x /"),
        ModelFile.Parse("initial: s\nmarking: t\nt b t : y /\ns a t\ns a s : / y")).IsCertified);

    [Fact]
    public void WhatTheKernelHasNotSeenIsNotCertified()
    {
        Verdict[] verdicts =
        [
            Check.InClass(Examples.Running, AutomatonClass.Dpda), Verdict.Proved,
            Check.SameLanguage(ModelFile.Parse("initial: p\nmarking: q\np a q\np a r"), ModelFile.Parse("initial: p\nmarking: q\np a q")),
        ];
        Assert.All(verdicts, verdict => Assert.Equal((Status.Proved, false), (verdict.Status, verdict.IsCertified)));
    }

    [Fact]
    public void RejectingOurOwnEvidenceIsAFault() => Assert.Contains(
        "rejects our own evidence",
        Assert.Throws<InvalidOperationException>(() =>
            Verdict.Certify(new Proof(["blockfree"], [Examples.Running], new Evidence()))).Message);
}
