namespace Blockfree.Formats;

/// <summary>A decoded file. It turns offsets into places, for errors and warnings.</summary>
internal sealed class Source
{
    private readonly List<string> warnings = [];
    private readonly Budget budget;
    private Action<string>? onWarning;

    private Source(string text, string? name, Budget? budget)
    {
        (Name, this.budget) = (name, budget ?? Budget.Default);
        Text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    public string? Name { get; }

    /// <summary>Without a byte-order mark, and with <c>\n</c> for every line end.</summary>
    public string Text { get; }

    public IReadOnlyList<string> Warnings => warnings;

    public static Source FromText(string text, string? name = null, Budget? budget = null, bool mayBeEmpty = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        var source = new Source(text.TrimStart('\uFEFF'), name, budget);
        return !mayBeEmpty && string.IsNullOrWhiteSpace(source.Text) ? throw source.Error("the file is empty") : source;
    }

    public static Source FromBytes(
        ReadOnlySpan<byte> bytes, string? name = null, Budget? budget = null, bool mayBeEmpty = false)
    {
        Source source = FromText(Decoding.Decode(bytes, name, out bool isGuess), name, budget, mayBeEmpty);
        if (isGuess && source.Text.AsSpan().IndexOfAnyExceptInRange('\0', '\u007F') is >= 0 and int first)
        {
            source.Warn(
                first, $"the file is not UTF-8, so it is read as Windows-1252; if '{source.Text[first]}' is wrong here, save it as UTF-8");
        }

        return source;
    }

    public static Source FromStream(Stream stream, string name, Budget? budget = null, bool mayBeEmpty = false) =>
        FromBytes(InputFile.Read(stream, name, budget ?? Budget.Default), name, budget, mayBeEmpty);

    public static Source FromFile(string path, Budget? budget = null, bool mayBeEmpty = false) =>
        FromBytes(InputFile.Read(path, budget ?? Budget.Default), path, budget, mayBeEmpty);

    /// <summary>Hands over the warnings so far, and each later one as it arises.</summary>
    public void SendWarningsTo(Action<string>? receiver)
    {
        onWarning = receiver;
        warnings.ForEach(warning => receiver?.Invoke(warning));
    }

    /// <summary>An error in the file as a whole.</summary>
    public ModelFormatException Error(string reason) => new(reason, Name);

    public ModelFormatException Error(int offset, string reason)
    {
        (int line, int column) = PlaceOf(offset);
        ReadOnlySpan<char> rest = Text.AsSpan(Math.Clamp(offset, 0, Text.Length) - column + 1);
        string text = (rest.IndexOf('\n') is >= 0 and int end ? rest[..end] : rest).ToString();
        return new ModelFormatException(reason, Name, line, column, text);
    }

    public ModelFormatException Error(int line, int column, string reason) => Error(OffsetOf(line, column), reason);

    /// <summary>Takes over a warning about a text within this one, which has its place already.</summary>
    public void PassOn(string warning) => Report(() => warning);

    public void Warn(string text) => Report(() => ModelFormatException.Locate(text, Name));

    public void Warn(int offset, string text) => Report(() =>
    {
        (int line, int column) = PlaceOf(offset);
        return ModelFormatException.Locate(text, Name, line, column);
    });

    public void Warn(int line, int column, string text) => Report(() => ModelFormatException.Locate(text, Name, line, column));

    /// <summary>
    /// Stops a reader when time is up or the model outgrows memory. A size limit below the default is meant for what is
    /// computed from the input, so it does not apply here.
    /// </summary>
    public void Check(long size, string what) => budget.Check(size > Budget.DefaultMaxSize ? size : 0, what);

    public void CheckTime() => budget.CheckTime();

    /// <summary>Both counted from 1. This scans the text, so it is for messages only.</summary>
    public (int Line, int Column) PlaceOf(int offset)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, Math.Clamp(offset, 0, Text.Length));
        return (before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
    }

    private int OffsetOf(int line, int column)
    {
        int start = 0;
        for (; line > 1 && Text.IndexOf('\n', start) is >= 0 and int end; line--)
        {
            start = end + 1;
        }

        return Math.Min(start + Math.Max(column - 1, 0), Text.IndexOf('\n', start) is >= 0 and int limit ? limit : Text.Length);
    }

    private void Report(Func<string> describe)
    {
        if (warnings.Count <= Limits.Warnings)
        {
            warnings.Add(
                warnings.Count < Limits.Warnings ? describe() : ModelFormatException.Locate("there are more warnings", Name));
            onWarning?.Invoke(warnings[^1]);
        }
    }
}
