using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>
/// A folder with <c>input.EXT</c> and any of <c>plant.EXT</c>, <c>after-ID.EXT</c>, <c>result.EXT</c> and <c>words.txt</c>.
/// Further plants and specifications have a number, as in <c>plant2.EXT</c> and <c>spec2.EXT</c>.
/// </summary>
internal sealed partial class CaseFolder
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

    private static bool IsRole(string name) => Names.Contains(name) || (name != Spec && Unnumbered(name) is Plant or Spec);

    /// <summary>"plant" for "plant2" and "plant-2".</summary>
    private static string Unnumbered(string name) =>
        name.TrimEnd("0123456789".ToCharArray()) is var stem && stem != name && stem.EndsWith('-') ? stem[..^1] : stem;
}
