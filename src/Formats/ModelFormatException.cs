namespace Blockfree.Formats;

/// <summary>A file holds no model that can be read, or a model cannot be written in the format that was asked for.</summary>
public sealed class ModelFormatException : Exception
{
    internal ModelFormatException(string reason, string? file = null, int? line = null, int? column = null, string? lineText = null)
        : base(Locate(reason, file, line, column)) =>
        (Reason, File, Line, Column, LineText) = (Spelling.Printable(reason), file, line, column, lineText);

    /// <summary>The cause. <see cref="Exception.Message"/> is this with the place in front.</summary>
    public string Reason { get; }

    /// <summary>The file's path as it was given, if there is a file.</summary>
    public string? File { get; }

    /// <summary>The line, counted from 1, or null if the fault is with the file as a whole.</summary>
    public int? Line { get; }

    /// <summary>The column, counted from 1 in UTF-16 code units, or null if <see cref="Line"/> is.</summary>
    public int? Column { get; }

    /// <summary>That line as it stands in the file: it may be very long, and may hold control characters.</summary>
    public string? LineText { get; }

    /// <summary>"file:line:column: text", less what is unknown, and safe to print.</summary>
    internal static string Locate(string text, string? file, int? line = null, int? column = null)
    {
        string? place = line is null ? file : file is null ? $"line {line}, column {column}" : $"{file}:{line}:{column}";
        return Spelling.Printable(place is null ? text : $"{place}: {text}");
    }

    /// <summary>Two lines that are safe to print: the line, cut to the part around the fault, and a mark under the place.</summary>
    internal (string Text, string Mark)? Excerpt()
    {
        const int Reach = 60;
        if (LineText is not { } text || Column is not { } column)
        {
            return null;
        }

        int at = Math.Clamp(column - 1, 0, text.Length);
        string before = at > Reach ? "…" + Shown(text[(at - Reach)..at]) : Shown(text[..at]);
        string after = text.Length > at + Reach ? Shown(text[at..(at + Reach)]) + "…" : Shown(text[at..]);
        return (before + after, new string(' ', before.EnumerateRunes().Count()) + "^");

        static string Shown(string part) => Spelling.Printable(part.Replace('\t', ' '));
    }
}
