using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>Finds the cases in and under some paths, in a fixed order.</summary>
/// <param name="warn">Is told of each folder and model that the search passes over.</param>
internal sealed class CaseSearch(Action<string>? warn = null)
{
    /// <summary>Why a folder without an input is no case.</summary>
    public static string LackOfInput(string folder)
    {
        string[] held = [.. CaseFolder.FilesIn(folder).Where(IsForACase).Select(file => Path.GetFileName(file))];
        return $"the folder has {Wording.Abridge(held, "files")}, but no model named input.EXT, such as input.pda";
    }

    /// <summary>A file that is named directly is taken as a scenario.</summary>
    /// <exception cref="ModelFormatException">A path does not exist, cannot be searched or holds no case.</exception>
    public IReadOnlyList<string> Find(params IEnumerable<string> paths)
    {
        string[] cases =
        [
            .. paths.SelectMany(CasesIn).DistinctBy(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))),
        ];
        return cases.Length > 0 ? cases : throw new ModelFormatException("there is no path to search for cases");
    }

    private static bool IsForACase(string file) =>
        CaseFolder.RoleOf(file) is not null || StrayFile.KindOf(file) is StrayKind.Model or StrayKind.Words;

    private List<string> CasesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return !File.Exists(path) ? throw new ModelFormatException("there is no such file or folder", path)
                : StrayFile.HasTestWords(Source.FromFile(path)) ? [path]
                : throw new ModelFormatException(
                    "this file is no case: give its case folder, or a CoSy scenario with test words", path);
        }

        List<Place> places = Search(path);
        if (places.TrueForAll(place => place.Unused is not null))
        {
            throw new ModelFormatException(
                "there is no case here: " + (places is [var first, ..]
                    ? LackOfInput(first.Path)
                    : "no folder with a file named input, such as input.pda, and no CoSy scenario with test words"),
                places.FirstOrDefault()?.Path ?? path);
        }

        // Models beside cases may be what these were made from. Without a case there, they were meant as one.
        var cases = new List<string>();
        foreach ((int index, Place place) in places.Index())
        {
            if (place.Unused is { } unused && HasCase(place.Path, places.Skip(index + 1)))
            {
                Warn($"not read, since this folder has no input.EXT: {Wording.Abridge(unused, "files")}", place.Path);
            }
            else
            {
                cases.Add(place.Path);
            }
        }

        return cases;
    }

    /// <summary>What lies under a folder is found right after it.</summary>
    private static bool HasCase(string folder, IEnumerable<Place> later)
    {
        string inside = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return later.TakeWhile(place => place.Path.StartsWith(inside, StringComparison.Ordinal))
            .Any(place => place.Unused is null);
    }

    private List<Place> Search(string path)
    {
        var places = new List<Place>();
        for (var pending = new Stack<string>([path]); pending.TryPop(out string? folder);)
        {
            try
            {
                string[] files = CaseFolder.FilesIn(folder);
                if (CaseFolder.IsCase(folder))
                {
                    places.Add(new Place(folder));
                }
                else if (Array.FindAll(files, IsForACase) is [_, ..] unused)
                {
                    places.Add(new Place(folder, Array.ConvertAll(unused, file => Path.GetFileName(file))));
                }

                places.AddRange(files.Where(IsScenario).Select(file => new Place(file)));
                Directory.EnumerateDirectories(folder).Order(StringComparer.Ordinal).Where(IsSearched).Reverse()
                    .ToList().ForEach(pending.Push);
            }
            catch (Exception e) when (e is ModelFormatException or IOException or UnauthorizedAccessException)
            {
                // It may hold cases, so it is replayed as one, which fails and says why.
                places.Add(new Place(folder));
            }
        }

        return places;
    }

    private static bool IsScenario(string file) => FileFormat.ExtensionOf(file) == ".xml"
        && CaseFolder.RoleOf(file) is null && StrayFile.KindOf(file) == StrayKind.Scenario;

    private bool IsSearched(string folder)
    {
        var info = new DirectoryInfo(folder);
        string? cause = info.LinkTarget is not null ? "a link to a folder"
            : info.Name.StartsWith('.') ? "a hidden folder" : null;
        if (cause is not null && info.Name != ".git")
        {
            Warn($"{cause} is searched for cases only if it is given as a path", folder);
        }

        return cause is null;
    }

    private void Warn(string text, string path) => warn?.Invoke(ModelFormatException.Locate(text, path));

    /// <summary>A case, or a folder that is none and has <paramref name="Unused"/> models.</summary>
    private sealed record Place(string Path, string[]? Unused = null);
}
