namespace Blockfree.Drawing;

/// <summary>The frame of every image.</summary>
internal static class Svg
{
    /// <summary>
    /// Ink and paper are attributes, so that an editor without CSS shows black on white and any style sheet overrides them.
    /// A stand-alone image brings its own paper: it stays legible where the page's theme is not the system's.
    /// </summary>
    public static Markup Frame(double width, double height, string title, bool standAlone, Markup content)
    {
        Markup paper = $$"""
            <style>@media (prefers-color-scheme: dark) {
              .blockfree { color: #e6edf3 } .blockfree .paper { fill: #0d1117 } .blockfree .slip { fill: #1c222b }
            }</style>
            <rect class="paper" width="{{width}}" height="{{height}}" rx="6" fill="#fff"/>

            """;
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="blockfree" role="img" width="{width}" height="{height}"
              viewBox="0 0 {width} {height}" color="#1f2328" fill="currentColor" font-family="{Font.Family}" font-size="{Font.Size}">
            <title>{title}</title>
            {Markup.When(standAlone, paper)}{content}
            </svg>

            """;
    }

    /// <summary>A tooltip with the whole of a text that <see cref="Font.Fit"/> cuts off.</summary>
    public static Markup Tooltip(string text) => Markup.When(Font.Cuts(text), $"<title>{text}</title>");

    /// <summary>One line that starts at <paramref name="x"/> and has its baseline at <paramref name="y"/>.</summary>
    public static Markup Text(double x, double y, string text) =>
        $"""<text x="{x}" y="{y}" xml:space="preserve">{Font.Fit(text)}{Tooltip(text)}</text>""";
}
