using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>
/// A folder with <c>input.EXT</c> and any of <c>plant.EXT</c>, <c>after-ID.EXT</c>, <c>result.EXT</c> and <c>words.txt</c>.
/// Further plants and specifications have a number, as in <c>plant2.EXT</c> and <c>spec2.EXT</c>.
/// </summary>
internal sealed class CaseFolder
{
    public const string Input = "input";
    public const string Plant = "plant";
    public const string Spec = "spec";
    public const string Result = "result";
    public const string Words = "words";

    /// <summary>A claim that the input must meet.</summary>
    public const string ClaimFile = "claim.txt";

    private static readonly string[] Names = [Input, Plant, Result, Words, .. Contracts.StepIds.Select(After)];

    private readonly Dictionary<string, string> paths = [];

    /// <param name="folder">The folder.</param>
    /// <param name="apart">The names of the files that are read in another way, or only illustrate a failure.</param>
    /// <exception cref="ModelFormatException">Two files have the same role.</exception>
    public CaseFolder(string folder, IEnumerable<string> apart)
    {
        foreach (string path in FilesIn(folder).ExceptBy(apart, Path.GetFileName))
        {
            if (RoleOf(path) is not { } role)
            {
                Others.Add(path);
            }
            else if (!paths.TryAdd(role, path))
            {
                throw new ModelFormatException(
                    $"the case has {Path.GetFileName(paths[role])} already, and there may be only one", path);
            }
        }
    }

    /// <summary>The files that have no role.</summary>
    public List<string> Others { get; } = [];

    /// <summary>The path of the file with a role, or null.</summary>
    public string? this[string name] => paths.GetValueOrDefault(name);

    /// <summary>The paths of all plants or all further specifications, in the order of their numbers.</summary>
    public string[] All(string role) =>
        [.. paths.Keys.Where(name => Unnumbered(name) == role).OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)
            .Select(name => paths[name])];

    /// <summary>Whether there is more to judge than the input.</summary>
    public bool HasOutputs => paths.Count > 1;

    /// <summary>The id of a step of the user's may hold anything, and a file's name may not.</summary>
    public static string After(string id) =>
        "after-" + string.Concat(id.Take(100).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));

    /// <summary>The file with the proof of a step's certified obligations.</summary>
    public static string ProofOf(string id) => $"proof-{id}.json";

    /// <summary>What a file of this name is in a case, such as <see cref="Input"/>, or null.</summary>
    public static string? RoleOf(string path) =>
        Path.GetFileNameWithoutExtension(path) is var name && IsRole(name)
            && !StrayFile.IsSideFile(path) ? name : null;

    /// <summary>Whether the folder is meant as a case. One that has a stored output and no input is a broken case.</summary>
    public static bool IsCase(string folder) =>
        FilesIn(folder).Any(path => RoleOf(path) is { } role && Unnumbered(role) is not (Plant or Spec or Words));

    public static string[] FilesIn(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new ModelFormatException("the folder cannot be read: " + e.Message, folder);
        }
    }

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
        (string Name, Model? Model)[] files =
        [
            (Input, trial.Case.Input),
            .. trial.Case.Specifications.Select((one, i) => ($"{Spec}{i + 1}", (Model?)one)).Skip(1),
            .. trial.Case.Plants.Select((one, i) => (i == 0 ? Plant : $"{Plant}{i + 1}", (Model?)one)),
            .. trial.Ledger.Evidence,
        ];

        // The search for cases passes over hidden folders, so a draft that a crash leaves behind is no case.
        string draft = AtomicFile.DraftIn(parent);
        Writing(parent, () =>
        {
            Directory.CreateDirectory(draft);
            try
            {
                var shown = new List<string>();
                foreach ((string role, Model? model) in files)
                {
                    if (model is not null)
                    {
                        string file = role + TextFormat.ExtensionFor(model);
                        ModelFile.Save(model, Path.Join(draft, file));
                        shown.AddRange(IsRole(role) ? [] : [file]);
                    }
                }

                string note = FailureNote.ToText(trial.Ledger.Failure, mutant, own, shown, trial.Case.MayGuess);
                File.WriteAllText(Path.Join(draft, FailureNote.FileName), note);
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

    private static bool IsRole(string name) => Names.Contains(name) || (name != Spec && Unnumbered(name) is Plant or Spec);

    /// <summary>"plant" for "plant2" and "plant-2".</summary>
    private static string Unnumbered(string name) =>
        name.TrimEnd("0123456789".ToCharArray()) is var stem && stem != name && stem.EndsWith('-') ? stem[..^1] : stem;
}
