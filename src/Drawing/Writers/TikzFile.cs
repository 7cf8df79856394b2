using System.Globalization;
using System.Text;

namespace Blockfree.Drawing;

/// <summary>
/// The frame of every TikZ picture, and its texts. Paper has no tooltips, so a text that is cut off gets a number, and stands in
/// full under the picture.
/// </summary>
internal sealed class TikzFile
{
    /// <summary>Points for a unit of the layout. At this scale a letter of the 9 pt typewriter font is as wide as one of ours.</summary>
    public const double Points = 0.6;

    private const int NoteWidth = 90;

    /// <summary>With a table's rows, this stays well under TeX's largest length of 16,383 pt.</summary>
    private const int MaxNoteLines = 200;

    // LaTeX's \begin{document} turns \@nodocument into \relax. A paper's language may have made the colon a command.
    private const string Opening = """
        % A TikZ picture by Blockfree. Compile it as it is, or \input it in a document that loads tikz.
        \expandafter\ifx\csname @nodocument\endcsname\relax\else
          \documentclass{article}\usepackage{tikz}
          \def\blockfreeShipOut{\egroup\hoffset=-1in \voffset=-1in
            \ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0 \fi
            \ifdefined\pagewidth \pagewidth=\wd0 \pageheight=\ht0 \fi
            \shipout\box0 \end{document}}
          \begin{document}\setbox0=\hbox\bgroup
        \fi
        \begingroup\catcode58=12
        \fontsize{9}{10.8}\usefont{OT1}{cmtt}{m}{n}\frenchspacing
        \def\atmost#1#2{\setbox2=\hbox{#2}\ifdim\wd2>#1pt \resizebox{#1pt}{\height}{#2}\else\box2 \fi}%

        """;

    private const string Closing = """
        \path ([shift={(-2pt,-2pt)}]current bounding box.south west) ([shift={(2pt,2pt)}]current bounding box.north east);
        \end{tikzpicture}%
        \endgroup\csname blockfreeShipOut\endcsname

        """;

    private readonly OrderedDictionary<string, int> cutOff = [];

    public static string Number(double value) => (Math.Round(value + 1e-6, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>The source of a spelled text, with so many of its first letters underlined. It is no wider than its room.</summary>
    public string Text(string text, int underlined = 0)
    {
        string shown = Font.Fit(text);
        underlined = Math.Min(underlined, shown.Length);
        string source = underlined > 0 ? $@"\underline{{{TexText.Escape(shown[..underlined])}}}" : "";
        source += TexText.Escape(shown[underlined..]);
        if (shown != text)
        {
            cutOff.TryAdd(text, cutOff.Count + 1);
            source += Footnote(cutOff[text]);
        }

        return Ascii.IsValid(shown) ? source : $@"\atmost{{{Number((Font.Width(shown) + Shapes.Padding) * Points)}}}{{{source}}}";
    }

    /// <summary>The whole file, once all of its texts have been made.</summary>
    public string Around(IEnumerable<string> options, IEnumerable<string> commands) =>
        $"{Opening}\\begin{{tikzpicture}}[\n  {string.Join(",\n  ", options)}]\n{string.Join('\n', [.. commands, .. Notes()])}\n{Closing}";

    private static string Footnote(int number) => string.Create(CultureInfo.InvariantCulture, $"$^{{({number})}}$");

    private IEnumerable<string> Notes()
    {
        if (cutOff.Count == 0)
        {
            return [];
        }

        (string Number, char[] Letters)[] lines =
            [.. cutOff.SelectMany(text => text.Key.Chunk(NoteWidth).Select((letters, i) => (i == 0 ? Footnote(text.Value) : "", letters)))];
        string[] more = lines.Length > MaxNoteLines
            ? [$@"& \textrm{{These notes have {ModelSize.Count(lines.Length - MaxNoteLines, "lines")} more, which do not fit.}}\\"]
            : [];
        return
        [
            @"\node[anchor=north west, inner sep=0pt, yshift=-6pt] at (current bounding box.south west) {\begin{tabular}{@{}r@{\ }l@{}}",
            .. lines.Take(MaxNoteLines).Select(line => $@"{{}}{line.Number} & {TexText.Escape(new string(line.Letters))}\\"),
            .. more,
            @"\end{tabular}};",
        ];
    }
}
