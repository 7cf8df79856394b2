using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Cli;

/// <summary>The case folder of <c>--out</c> and the format of its models. Both are checked before the work starts.</summary>
internal sealed class CaseOutput
{
    private readonly Call call;

    private CaseOutput(Call call, string folder)
    {
        (this.call, Folder) = (call, folder);
        string name =
            call.Choice("--format", "text", "cosy", "faudes", "jflap", "isabelle", "pda", "cfg", "xml", "gen", "jff", "thy") ?? "text";
        Format = FileFormat.Named(name);
        CaseFolder.RequireWritable(folder);
    }

    public string Folder { get; }

    public ModelFormat Format { get; }

    /// <summary>Null without <c>--out</c>.</summary>
    public static CaseOutput? Of(Call call) => call.Text("--out") is { } folder ? new CaseOutput(call, folder) : null;

    /// <summary>Writes the files, and warns of those that were there already and that a replay would count.</summary>
    /// <param name="files">The files.</param>
    /// <param name="keptRole">A role whose file is there and belongs to the case.</param>
    public void Write(IReadOnlyList<CaseFile> files, string? keptRole = null)
    {
        Directory.CreateDirectory(Folder);
        foreach (CaseFile file in files)
        {
            call.Files.WriteLast(Path.Join(Folder, file.Name), file.Write);
        }

        foreach (IGrouping<string?, CaseFile> alike in files.Where(file => file.Fallback is not null).GroupBy(file => file.Fallback))
        {
            call.Answer.Warn($"saved as text, since {alike.Key}: {string.Join(", ", alike.Select(file => file.Name))}");
        }

        string[] stale =
        [
            .. CaseFolder.FilesIn(Folder).Select(path => Path.GetFileName(path)).Except(files.Select(file => file.Name)).Where(name =>
                name == CaseFolder.ClaimFile
                || (CaseFolder.RoleOf(name) is not (null or CaseFolder.Words) and var role && role != keptRole)),
        ];
        if (stale.Length > 0)
        {
            call.Answer.Warn($"{Folder} also holds models of another run, which regress would count: {string.Join(", ", stale)}");
        }
    }
}
