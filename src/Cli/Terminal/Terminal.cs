using System.Text;

namespace Blockfree.Cli;

/// <summary>The three standard streams, and what kind of screen is behind them.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error)
{
    private StandardStream? pipe;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool IsOutputRich { get; init; }

    public bool IsErrorRich { get; init; }

    /// <summary>The columns of the window behind stdout, or null if there is none. Asking costs time, so few callers do.</summary>
    public Func<int?> MeasureWidth { get; init; } = () => null;

    public bool ShowsProgress { get; init; }

    /// <summary>Whether somebody types stdin and reads stdout.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether Ctrl-C should leave the command the time to save what it has finished.</summary>
    public bool HasWorkToSave { get; set; }

    /// <summary>Whether the reader of stdout has gone, so that there is no point in producing more.</summary>
    public bool IsOutputClosed => pipe?.IsClosed == true;

    public IScreen OutputScreen => field ??= IsOutputRich ? RichScreen.On(output) : new PlainScreen(output);

    public IScreen ErrorScreen => field ??= IsErrorRich ? RichScreen.On(error) : new PlainScreen(error);

    public static Terminal OfProcess()
    {
        bool wantsColour = Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
            && Environment.GetEnvironmentVariable("TERM") != "dumb";
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        var pipe = new StandardStream(isError: false);
        var output = new StreamWriter(pipe, utf8, bufferSize: 1 << 14) { NewLine = "\n" };
        var error = TextWriter.Synchronized(new StreamWriter(new StandardStream(isError: true), utf8) { NewLine = "\n", AutoFlush = true });
        return new Terminal(StandardStream.OpenInput, output, error)
        {
            pipe = pipe,
            IsOutputRich = wantsColour && !Console.IsOutputRedirected,
            IsErrorRich = wantsColour && !Console.IsErrorRedirected,
            MeasureWidth = () => !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width : null,
            ShowsProgress = true,
            IsInteractive = !Console.IsOutputRedirected && !Console.IsInputRedirected,
        };
    }

    public Stream OpenInput() => openInput();
}
