using Blockfree.Formats;

namespace Blockfree.Harness;

// Writing a new case.
internal sealed partial class CaseFolder
{
    /// <summary>Tries the folder, or else the nearest one above it that exists, so that nothing is left behind.</summary>
    /// <exception cref="IOException">No case could be saved in the folder.</exception>
    public static void RequireWritable(string parent) => Writing(parent, () =>
    {
        string nearest = Path.GetFullPath(parent);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } above)
        {
            nearest = above;
        }

        Directory.Delete(Directory.CreateDirectory(AtomicFile.DraftIn(nearest)).FullName);
    });

    /// <summary>Saves a failed trial whole or not at all, and never over an earlier one. Gives the new folder.</summary>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public static string Save(string parent, string name, Trial trial, Mutant? mutant, string? own)
    {
        string folder = Enumerable.Range(1, int.MaxValue).Select(n => Path.Join(parent, n == 1 ? name : $"{name}-{n}"))
            .First(path => !Path.Exists(path));
        (string Role, Model Model)[] models =
        [
            (Input, trial.Case.Input),
            .. trial.Case.Specifications.Select((one, i) => ($"{Spec}{i + 1}", (Model)one)).Skip(1),
            .. trial.Case.Plants.Select((one, i) => (i == 0 ? Plant : $"{Plant}{i + 1}", (Model)one)),
            .. trial.Ledger.Evidence,
        ];
        CaseFile[] files = Array.ConvertAll(models, each => CaseFile.Of(each.Role, each.Model, ModelFormat.Text));
        IEnumerable<string> shown = files.Where((_, i) => !IsRole(models[i].Role)).Select(file => file.Name);
        string note = FailureNote.ToText(trial.Ledger.Failure, mutant, own, shown, trial.Case.MayGuess);

        // The search for cases passes over hidden folders, so a draft that a crash leaves behind is no case.
        string draft = AtomicFile.DraftIn(parent);
        Writing(parent, () =>
        {
            Directory.CreateDirectory(draft);
            try
            {
                Array.ForEach(files, file => file.SaveIn(draft));
                CaseFile.Of(FailureNote.FileName, note).SaveIn(draft);
                Directory.Move(draft, folder);
            }
            catch
            {
                Directory.Delete(draft, recursive: true);
                throw;
            }
        });
        return folder;
    }

    public static void Writing(string parent, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = File.Exists(parent) ? "it is a file" : e switch
            {
                UnauthorizedAccessException => "permission is denied",
                DirectoryNotFoundException or FileNotFoundException => "no folder can be made there",
                ArgumentException => "this is no path",
                _ => e.Message,
            };
            throw new IOException(Spelling.Printable($"cannot save cases in {parent}: {cause}"), e);
        }
    }
}
