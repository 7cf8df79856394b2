using System.Text;

namespace Blockfree.Drawing;

/// <summary>The size of text in a monospace font that we cannot measure. Every estimate errs on the wide side.</summary>
internal static class Font
{
    public const string Family = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
    public const double Size = 13;
    public const double LineHeight = 18;

    /// <summary>From the middle of a line down to its baseline.</summary>
    public const double Baseline = 4.5;

    private const double Narrow = 0.61;
    private const double Square = 1.05;
    private const double Unknown = 1.4;

    public static double Width(string text) => text.EnumerateRunes().Sum(Width);

    /// <summary>Whether <see cref="Fit"/> cuts the text off.</summary>
    public static bool Cuts(string text) => Fit(text) != text;

    /// <summary>The text, cut off with an ellipsis if it is wider than so many narrow letters.</summary>
    public static string Fit(string text, int letters = 60)
    {
        (double width, int length) = (0, 0);
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Width(rune);
            if (width > (letters + 0.5) * Narrow * Size)
            {
                return text[..length] + "…";
            }

            length += rune.Utf16SequenceLength;
        }

        return text;
    }

    private static double Width(Rune rune) => Size * rune.Value switch
    {
        < 0x180 or (>= 0x391 and <= 0x3C9) or (>= 0x400 and <= 0x45F) => Narrow,
        '•' or '…' or '→' or '○' or '●' or '□' or '◊' or '∈' or '⟨' or '⟩' => Narrow,
        (>= 0x2E80 and <= 0xD7FF) or (>= 0xFF00 and <= 0xFF60) or (>= 0x20000 and <= 0x3FFFF) => Square,
        _ => Unknown,
    };
}
