using Blockfree.Harness;

namespace Blockfree.Cli;

/// <summary>Loads Z3 where the command line asks for it, before the work starts.</summary>
internal static class SmtFlags
{
    /// <param name="call">The call.</param>
    /// <param name="ifUnasked">Why Z3 is asked nothing, should that be so.</param>
    /// <param name="options">How far Z3 looks.</param>
    public static SecondOpinion? Read(Call call, string ifUnasked, SmtOptions? options = null)
    {
        if (!call.Has("--smt") && !call.Has("--smt-out"))
        {
            return null;
        }

        call.Idle.Add(ifUnasked, "--smt", "--smt-out");
        try
        {
            return new SecondOpinion((options ?? new SmtOptions()) with { ScriptFolder = call.Text("--smt-out") })
            {
                OnQuestion = () => call.Idle.Remove("--smt", "--smt-out"),
            };
        }
        catch (SolverUnavailableException missing)
        {
            throw new UsageException(missing.Message);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException || call.Text("--smt-out") is "")
        {
            throw call.Bad("--smt-out", "a folder that can be written");
        }
    }
}
