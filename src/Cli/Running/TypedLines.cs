using System.Text;

namespace Blockfree.Cli;

/// <summary>The lines of stdin, each as soon as it is complete. Stdout is flushed before any wait, and no wait outlasts a limit.</summary>
internal sealed class TypedLines(Call call)
{
    /// <summary>Far above any name, so that input without line ends cannot fill the memory.</summary>
    private const int LongestLine = 1 << 24;

    private readonly Stream input = call.Terminal.OpenInput();
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool hasEnded;

    /// <summary>The number of the last line, counted from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The next line without its end, or null if stdin has ended or nobody reads stdout any more.</summary>
    public string? Next()
    {
        call.Budget.CheckTime();
        int length;
        while ((length = buffer.AsSpan(start..end).IndexOf((byte)'\n')) < 0 && !hasEnded)
        {
            Fill();
        }

        if (start == end || call.Terminal.IsOutputClosed)
        {
            return null;
        }

        string line = Encoding.UTF8.GetString(buffer, start, length < 0 ? end - start : length);
        start = length < 0 ? end : start + length + 1;
        return (++Number == 1 ? line.TrimStart('\uFEFF') : line).TrimEnd('\r');
    }

    private void Fill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, end < LongestLine ? 2 * end : throw new UsageException(
                $"<stdin>:{Number + 1}: the line is longer than {LongestLine >> 20} MiB; each event needs a line of its own"));
        }

        call.Terminal.Output.Flush();
        int count = call.Terminal.IsOutputClosed ? 0 : call.Await(() => input.Read(buffer, end, buffer.Length - end));
        (end, hasEnded) = (end + count, count == 0);
    }
}
