using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Blockfree.Formats;
using Blockfree.Tests.Commands;

namespace Blockfree.Tests.Packages;

public sealed class PackageTests(Feed feed) : CommandTest, IClassFixture<Feed>
{
    private static readonly string Version = typeof(Model).Assembly.GetName().Version.ToString(3);

    [SkippableTheory]
    [InlineData("Blockfree", "Algorithm Checks Formats Kernel Model", "")]
    [InlineData("Blockfree.Drawing", "Drawing", "Blockfree Msagl")]
    [InlineData("Blockfree.Harness", "Harness", "Blockfree Microsoft.Z3")]
    public void ALibraryHasItsAssembliesWithDocsAndSymbolsAndNoMore(string id, string assemblies, string dependencies)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Join(feed.Folder, $"{id}.{Version}.nupkg"));
        using ZipArchive symbols = ZipFile.OpenRead(Path.Join(feed.Folder, $"{id}.{Version}.snupkg"));
        ILookup<string, XElement> spec = XDocument.Load(package.GetEntry(id + ".nuspec").Open()).Descendants()
            .ToLookup(element => element.Name.LocalName);

        Assert.Equal(FilesOf("dll", "xml"), LibraryIn(package));
        Assert.Equal(FilesOf("pdb"), LibraryIn(symbols));
        Assert.Equal(
            dependencies, string.Join(' ', spec["dependency"].Select(each => (string)each.Attribute("id")).Order(StringComparer.Ordinal)));
        Assert.All(
            spec["dependency"].Where(each => (string)each.Attribute("id") == "Blockfree"),
            ours => Assert.Equal($"[{Version}]", (string)ours.Attribute("version")));
        Assert.Equal("MIT", spec["license"].Single().Value);
        Assert.NotNull(package.GetEntry("NOTICES.md"));
        Assert.NotNull(package.GetEntry(spec["readme"].Single().Value));

        IEnumerable<string> FilesOf(params string[] extensions) =>
            assemblies.Split(' ').SelectMany(name => extensions.Select(extension => $"lib/net10.0/Blockfree.{name}.{extension}"));
    }

    [SkippableFact]
    public void TheInstalledToolRepairsTheRunningExample()
    {
        Repair($"""
            dotnet tool install Blockfree.Tool --tool-path tools
            unset -f blockfree; PATH=$PWD/tools:$PATH
            {FromReadme("sh")}
            blockfree convert repaired.pda -o repaired.svg
            """);

        Assert.Contains("<svg", Read("repaired.svg"));
    }

    [SkippableFact]
    public void ANewProjectRepairsTheRunningExample()
    {
        Put("Program.cs", FromReadme("csharp"));
        Put("Demo.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Blockfree" Version="{Version}" /></ItemGroup>
            </Project>
            """);

        Assert.Equal("proved", Repair("dotnet build --disable-build-servers -p:UseAppHost=false -o out\ndotnet out/Demo.dll").Lines[^1]);
    }

    private static IEnumerable<string> LibraryIn(ZipArchive archive) =>
        archive.Entries.Select(entry => entry.FullName).Where(name => name.StartsWith("lib/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    private static string FromReadme(string language) =>
        Regex.Match(File.ReadAllText(Repository.PathOf("packaging/README.md")), $"(?s)```{language}\n(.*?)```").Groups[1].Value;

    /// <summary>The script sees only our feed, and has a package cache of its own, so that nothing stale can serve it.</summary>
    private Reply Repair(string script)
    {
        File.Copy(Repository.PathOf(Running), At("running-example.pda"));
        Put("nuget.config", $"""
            <configuration><packageSources><clear /><add key="ours" value="{feed.Folder}" /></packageSources></configuration>
            """);
        Reply reply = Shell.Run(Folder, InstalledTool.FindDotNet + "export NUGET_PACKAGES=$PWD/.cache\n" + script).Expect(0);

        Assert.Equal(Examples.RunningWords, ModelFile.Load(At("repaired.pda")).WordList(13));
        Run(0, "check ~/repaired.pda");
        return reply;
    }
}
