using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Blockfree.Tests.Manual;

/// <summary>The C# of all pages and examples, compiled once into an assembly that sees only the public API.</summary>
internal static class Snippets
{
    private static readonly string[] Namespaces =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq",
        "Blockfree", "Blockfree.Algorithm", "Blockfree.Checks", "Blockfree.Drawing", "Blockfree.Formats", "Blockfree.Harness",
    ];

    private static readonly List<CodeBlock> All =
    [
        .. ManualPage.Names.SelectMany(name => new ManualPage(name).Blocks).Where(block => block.Language == "csharp"),
        .. Directory.EnumerateFiles(Repository.PathOf("examples"), "*.cs", SearchOption.AllDirectories)
            .Select(path => ProgramAt(Path.GetRelativePath(Repository.Root, path))),
    ];

    private static readonly Lazy<Assembly> Compiled = new(Compile);

    public static CodeBlock ProgramAt(string path) => new(path, 1, "csharp", File.ReadAllText(Repository.PathOf(path)), "", null);

    /// <summary>What a snippet prints. One that is not to be run must still compile.</summary>
    public static string Run(CodeBlock block)
    {
        Action main = Compiled.Value.GetType($"Snippet{All.IndexOf(block)}").GetMethod("Run").CreateDelegate<Action>();
        TextWriter console = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            if (block.IsRun)
            {
                main();
            }

            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    private static Assembly Compile()
    {
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var compilation = CSharpCompilation.Create(
            "Snippets",
            All.Select((block, number) => CSharpSyntaxTree.ParseText(AsClass(block, number))),
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Diagnostic[] complaints =
            [.. result.Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning && found.Location.IsInSource)];
        Assert.True(result.Success && complaints.Length == 0, string.Join('\n', complaints.AsEnumerable()));
        return Assembly.Load(image.ToArray());
    }

    /// <summary>A snippet that names a namespace of ours must name all that it needs.</summary>
    private static string AsClass(CodeBlock block, int number)
    {
        string[] lines = block.Text.Split('\n');
        string[] own = Array.FindAll(lines, IsUsing);
        bool isComplete = own.Any(line => line.Contains("Blockfree", StringComparison.Ordinal));
        IEnumerable<string> implied = Namespaces.Where(name => !isComplete || name.StartsWith("System", StringComparison.Ordinal));
        return $$"""
            {{string.Concat(implied.Select(name => $"using {name};").Concat(own))}}
            public static class Snippet{{number}} { public static void Run() {
            #line {{block.Line}} "{{block.Page}}"
            {{string.Join('\n', lines.Select(line => IsUsing(line) || line.StartsWith("#:", StringComparison.Ordinal) ? "" : line))}}
            } }
            """;

        static bool IsUsing(string line) => line.StartsWith("using ", StringComparison.Ordinal) && !line.Contains('=');
    }
}
