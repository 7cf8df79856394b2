using System.Text.RegularExpressions;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

internal enum StrayKind
{
    /// <summary>A drawing, a backup, a note: nothing that could be judged.</summary>
    Other,
    Model,
    Words,

    /// <summary>A CoSy scenario with test words, which is a case of its own.</summary>
    Scenario,
}

/// <summary>Tells what a file is that no case reads, and what it should be called.</summary>
internal static partial class StrayFile
{
    private static readonly string[] Roles = [CaseFolder.Input, CaseFolder.Plant, CaseFolder.Result, CaseFolder.Words];

    /// <summary>Drawings and an editor's backups may lie beside the models, even under their names.</summary>
    public static bool IsSideFile(string path) => path.EndsWith('~') || Path.GetFileName(path).StartsWith('.')
        || FileFormat.ExtensionOf(path)
            is ".svg" or ".dot" or ".gv" or ".tex" or ".html" or ".png" or ".pdf" or ".bak" or ".orig";

    public static StrayKind KindOf(string path, Budget? budget = null)
    {
        if (IsSideFile(path))
        {
            return StrayKind.Other;
        }

        string extension = FileFormat.ExtensionOf(path);
        bool isNamedAsModel = TextFormat.Extensions.Contains(extension) || extension is ".gen" or ".jff" or ".jflap"
            || Path.GetFileName(path).StartsWith(CaseFolder.After(""), StringComparison.Ordinal);

        // A pipe has no length, and must not be waited for.
        Source? source = isNamedAsModel || new FileInfo(path) is { Exists: true, Length: 0 }
            ? null
            : Attempt(() => Source.FromFile(path, budget));
        return source is null ? isNamedAsModel || extension is ".xml" or ".thy" ? StrayKind.Model : StrayKind.Other
            : extension == ".xml" && HasTestWords(source) ? StrayKind.Scenario
            : Attempt(() => WordList.Read(source)) is not null ? StrayKind.Words
            : Attempt(() => ModelFile.Open(source)) is { } document
                ? document.Ids.Count > 0 ? StrayKind.Model : StrayKind.Other
            : extension == ".thy" || (extension == ".xml" && StepIn(path) is not null) ? StrayKind.Model
            : StrayKind.Other;
    }

    /// <summary>Looks only at the text, so that a scenario with a fault in it is still found.</summary>
    public static bool HasTestWords(Source source) => source.Text.Contains("<test_sequence", StringComparison.Ordinal);

    /// <summary>Why a model or a word list in a case is not read.</summary>
    public static string Complaint(string path)
    {
        string? step = StepIn(path);
        string? role = step is null ? Spelling.Nearest(Path.GetFileName(path).Split('.')[0], Roles)
            : Contracts.StepIds.Contains(step) ? CaseFolder.After(step)
            : null;
        string hint = role is not null ? $"; did you mean {role}{Path.GetExtension(path)}?"
            : step is not null ? $"; there is no such step, and ID is one of {string.Join(", ", Contracts.StepIds)}"
            : "; rename it, or move it out of the case";
        return "this file is not read: "
            + "a case reads only input.EXT, plant.EXT, plantN.EXT, specN.EXT, after-ID.EXT, result.EXT and words.txt" + hint;
    }

    private static string? StepIn(string path) =>
        StepName().Match(Path.GetFileName(path).ToLowerInvariant()) is { Success: true } match
            ? match.Groups[1].Value : null;

    private static T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (ModelFormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(?:after|step|output|out|[-_ .])*0*([0-9]+[a-z]?)(?:\.|$)")]
    private static partial Regex StepName();
}
