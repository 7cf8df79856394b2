using System.Globalization;
using System.Text;

namespace Blockfree.Cli;

/// <summary>A string of a JSON answer that is never held whole, since the text of a large supervisor takes gigabytes.</summary>
/// <param name="write">Writes the text.</param>
internal sealed class LongText(Action<TextWriter> write)
{
    public void WriteInQuotes(TextWriter output)
    {
        output.Write('"');
        using var escaper = new Escaper(output) { NewLine = "\n" };
        write(escaper);
        escaper.PassOn();
        output.Write('"');
    }

    private sealed class Escaper(TextWriter output) : TextWriter(CultureInfo.InvariantCulture)
    {
        // Half of a surrogate pair waits for the other, or it would be escaped as a stray one.
        private readonly StringBuilder pending = new();

        public override Encoding Encoding => output.Encoding;

        public override void Write(char value) => Write([value]);

        public override void Write(string? value) => Write(value.AsSpan());

        public override void Write(ReadOnlySpan<char> buffer)
        {
            ReadOnlySpan<char> line = buffer is [.. var start, '\n'] ? start : buffer;
            if (pending.Length == 0 && JsonAnswer.IsPlain(line))
            {
                output.Write(line);
                output.Write(line.Length < buffer.Length ? "\\n" : "");
            }
            else if (!char.IsHighSurrogate(pending.Append(buffer)[^1]))
            {
                PassOn();
            }
        }

        public void PassOn()
        {
            output.Write(Spelling.InQuotes(pending.ToString()).AsSpan()[1..^1]);
            pending.Clear();
        }
    }
}
