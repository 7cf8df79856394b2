using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>The judgements on one case. Whatever goes wrong in a stage becomes one of them.</summary>
internal sealed class Ledger
{
    /// <summary>The obligation that fails when a stage throws.</summary>
    public const string NoException = "no-exception";

    /// <summary>The obligation that is undecided when a stage reaches a limit.</summary>
    private const string WithinLimits = "within-limits";

    /// <summary>The obligation that fails when a file of a case cannot be read.</summary>
    private const string Readable = "readable";

    private readonly List<Judgement> judgements = [];
    private string stage = "";

    public IReadOnlyList<Judgement> Judgements => judgements;

    /// <summary>The first judgement that failed.</summary>
    public Judgement? Failure { get; private set; }

    /// <summary>The weakest status among the judgements, a failure first.</summary>
    public Status Status =>
        Failure is not null ? Status.Failed : judgements.Select(judgement => judgement.Obligation.Verdict.Status).DefaultIfEmpty().Min();

    /// <summary>The outputs that the failure is about, by their names in a case folder.</summary>
    public IReadOnlyList<(string Name, Model Model)> Evidence { get; private set; } = [];

    /// <summary>Runs a stage, whose calls of <c>Add</c> are filed under its name. Null if it threw or reached a limit.</summary>
    public T? During<T>(string name, Func<T?> work)
        where T : class
    {
        (string outer, stage) = (stage, name);
        try
        {
            return work();
        }
        catch (LimitExceededException limit)
        {
            Add(WithinLimits, Verdict.Undecided(limit.Message));
        }
        catch (PreconditionException unmet)
        {
            Add([unmet.Obligation]);
        }
        catch (ModelFormatException unreadable)
        {
            Add(Readable, Verdict.Failed(unreadable.Message, new Witness()));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Add(NoException, Verdict.Failed(Spelling.Printable($"{fault.GetType().Name}: {fault.Message}"), new Witness()));
        }
        finally
        {
            stage = outer;
        }

        return null;
    }

    /// <summary>Runs a stage that only judges.</summary>
    public void Judge(string name, Func<IEnumerable<Obligation>> obligations, params (string Name, Model Model)[] evidence) =>
        During(name, () =>
        {
            Add(obligations(), evidence);
            return this;
        });

    /// <summary>Runs a stage that makes a result and judges it. Null if it threw or reached a limit.</summary>
    public Automaton? Make(string name, Func<(Automaton Result, IReadOnlyList<Obligation> Obligations)> run) => During(name, () =>
    {
        (Automaton result, IReadOnlyList<Obligation> obligations) = run();
        Add(obligations, (CaseFolder.Result, result));
        return result;
    });

    public void Add(string name, Verdict verdict) => Add([new Obligation(name, ObligationKind.Post, verdict)]);

    public void Add(IEnumerable<Obligation> obligations, params (string Name, Model Model)[] evidence) =>
        Include(obligations.Select(obligation => new Judgement(stage, obligation)), evidence);

    public void Include(IEnumerable<Judgement> more, params (string Name, Model Model)[] evidence)
    {
        foreach (Judgement judgement in more)
        {
            judgements.Add(judgement);
            if (Failure is null && judgement.Obligation.Verdict.Status == Status.Failed)
            {
                (Failure, Evidence) = (judgement, evidence);
            }
        }
    }
}
