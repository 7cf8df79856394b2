using Blockfree.Algorithm;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>Replays stored cases: case folders, and CoSy scenarios with test words.</summary>
public static class Regression
{
    /// <summary>
    /// Replays every case in or under a path, as the command <c>regress</c> does. What is wrong with a case does not throw: it is a
    /// judgement that has failed.
    /// </summary>
    /// <param name="path">A case folder, a folder to search for them, or a scenario file.</param>
    /// <param name="step">
    /// A step of your own to run on each input as well, as <see cref="CampaignOptions.Step"/> is. A failure that a campaign saved for it
    /// is then judged by that run alone. Without it, such a case does not pass.
    /// </param>
    /// <param name="chain">The same for <see cref="CampaignOptions.Chain"/>.</param>
    /// <param name="options">How to read the files. It is told of each file that is passed over.</param>
    /// <param name="budget">A limit that is reached makes a judgement undecided.</param>
    /// <exception cref="ModelFormatException">The path does not exist, or holds no case.</exception>
    public static IReadOnlyList<CaseResult> Run(
        string path, Step? step = null, Chain? chain = null, ReadOptions? options = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var own = Experiment.Of(step, chain);
        IReadOnlyList<string> cases = new CaseSearch(options?.OnWarning).Find(path);
        return [.. cases.Select(each => new CaseReplay(options, own, budget ?? Budget.Default).Run(each))];
    }

    /// <summary>
    /// Holds the stored outputs of one case against the contracts and against ours, and tries its words. Nothing that is wrong with
    /// the case throws: it is a judgement that has failed.
    /// </summary>
    /// <param name="path">One of the cases that <see cref="CaseSearch"/> gives.</param>
    /// <param name="options">How to read its files.</param>
    /// <param name="budget">A limit that is reached makes a judgement undecided.</param>
    internal static CaseResult Replay(string path, ReadOptions? options = null, Budget? budget = null) =>
        new CaseReplay(options, own: null, budget ?? Budget.Default).Run(path);
}
