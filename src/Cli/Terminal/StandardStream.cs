using Microsoft.Win32.SafeHandles;

namespace Blockfree.Cli;

/// <summary>
/// Stdout or stderr, which notices when a pipe's reader has gone and then discards what is written. The console's own stream hides
/// that, and would let <c>words | head</c> run on.
/// </summary>
internal sealed class StandardStream(bool isError) : Stream
{
    private const int BrokenPipe = 32;

    private readonly Stream inner = isError
        ? OpenDirectly(2) ?? Console.OpenStandardError()
        : OpenDirectly(1) ?? Console.OpenStandardOutput();

    public bool IsClosed { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Stdin. A terminal edits its own lines, with more keys than the console's stream knows.</summary>
    public static Stream OpenInput() => OperatingSystem.IsWindows() || Console.IsInputRedirected
        ? Console.OpenStandardInput()
        : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (IOException broken) when (broken.HResult == BrokenPipe)
        {
            IsClosed = true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // One message is enough, and for stderr there is nowhere to put it.
            if (!IsClosed && !isError)
            {
                IsClosed = true;
                throw new IOException("cannot write to stdout: " + failure.Message, failure);
            }
        }
    }

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>
    /// A pipe or terminal without the console's stream, which also sends escape codes of its own. Null for a file, where a file stream
    /// would keep its own position and overwrite what the other stream adds.
    /// </summary>
    private static FileStream? OpenDirectly(int descriptor)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }
}
