namespace Blockfree.Cli;

internal sealed class ExamplesCommand : Verb
{
    public ExamplesCommand()
        : base("examples", "Write the files that the help and the manual use to the folder examples. None is overwritten.", "examples") =>
        Takes();

    public override ExitCode Run(Call call)
    {
        List<string> kept = [];
        foreach (string path in ExampleFiles.Paths)
        {
            string text = ExampleFiles.TextOf(path);
            if (!File.Exists(path))
            {
                MakeFolderFor(path);
                call.Files.WriteLast(path, writer => writer.Write(text));
                continue;
            }

            kept.Add(path);
            if (File.ReadAllText(path) != text)
            {
                call.Answer.Warn($"{path} differs from the example and was kept; delete it to get the example back");
            }
        }

        call.Answer["written"] = call.Files.Written;
        call.Answer["kept"] = kept;
        call.Answer.Say($"{ExampleFiles.Folder}: {ModelSize.Count(call.Files.Written.Count, "files")} written, {kept.Count} there already");
        return ExitCode.Done;
    }

    private static void MakeFolderFor(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? ExampleFiles.Folder;
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot make the folder {folder}: {failure.Message}", failure);
        }
    }
}
