using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Blockfree.Algorithm;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>The frame of a report, and the small parts that all of its sections use.</summary>
internal static class Page
{
    private static readonly string Style = Resource("report.css");
    private static readonly string Script = Resource("report.js");

    /// <summary>
    /// The policy admits our own style and script by their hashes, and nothing else: no request, and no markup from a name.
    /// </summary>
    public static string Write(string command, string source, Headline headline, IReadOnlyList<string> summary, Markup sections)
    {
        string policy = $"default-src 'none'; style-src '{Hash(Style)}'; script-src '{Hash(Script)}'; base-uri 'none'; form-action 'none'";
        Markup head = $"""
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{headline.Text} · {source} · Blockfree</title>
            """;
        Markup body = $"""
            <header class="{headline.Tone.Name}">
            <p class="command">blockfree {command} <b>{source}</b></p>
            <h1><span class="sign" aria-hidden="true">{headline.Tone.Sign}</span> {Capital(headline.Text)}</h1>
            <ul class="summary">{summary.Select(line => Markup.Of($"<li>{line}</li>"))}</ul>
            </header>
            <main>
            {sections}
            </main>
            """;
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            {head}
            <style>{Style}</style>
            </head>
            <body>
            {body}
            <script>{Script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>Nothing, if there is no content.</summary>
    public static Markup Section(string heading, Markup content) =>
        Markup.When(!content.IsEmpty, $"<section><h2>{heading}</h2>\n{content}</section>");

    /// <summary>A part of the terminal's summary, as a table.</summary>
    public static Markup Summary(Section summary)
    {
        IEnumerable<Markup> rows =
            summary.Rows.Select(row => Markup.Of($"""<tr><th scope="row">{row.Label}</th><td>{row.Text}</td></tr>"""));
        return Section(summary.Heading, $"""<table class="facts">{rows}</table>""");
    }

    /// <summary>Nothing, if there is no text.</summary>
    public static Markup Note(string text) => Markup.When(text.Length > 0, $"""<p class="note">{text}</p>""");

    public static Markup Headings(params IEnumerable<string> columns) =>
        $"{columns.Select(column => Markup.Of($"<th scope=\"col\">{column}</th>"))}";

    public static string Capital(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Time(double seconds) => seconds < 1
        ? string.Create(CultureInfo.InvariantCulture, $"{seconds * 1000:0.0} ms")
        : string.Create(CultureInfo.InvariantCulture, $"{seconds:0.00} s");

    private static string Hash(string text) => "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    // A browser hashes the text after it has turned every line end into a line feed.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource {name} is missing."));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
