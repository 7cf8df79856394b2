using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Blockfree.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class Decoding
{
    private const char DosEndOfFile = '\u001A';

    /// <param name="bytes">The whole file.</param>
    /// <param name="name">Its name, for errors.</param>
    /// <param name="isGuess">Whether it was taken for Windows-1252, which nothing tells from another code page.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, string? name, out bool isGuess)
    {
        isGuess = false;
        string text = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Strictly(bytes[3..], Encoding.UTF8, name),
            [0xFF, 0xFE, 0, 0, ..] => Strictly(bytes[4..], Encoding.UTF32, name),
            [0xFF, 0xFE, ..] => Strictly(bytes[2..], Encoding.Unicode, name),
            [0xFE, 0xFF, ..] => Strictly(bytes[2..], Encoding.BigEndianUnicode, name),
            [> 0, 0, > 0, 0, > 0, 0, ..] => Strictly(bytes, Encoding.Unicode, name),
            [0, > 0, 0, > 0, 0, > 0, ..] => Strictly(bytes, Encoding.BigEndianUnicode, name),
            _ => Unmarked(bytes, name, ref isGuess),
        };
        return text.Contains('\0', StringComparison.Ordinal) ? throw Binary(name) : text.TrimEnd(DosEndOfFile);
    }

    /// <summary>Without a byte-order mark: what an XML declaration says, else UTF-8, else Windows-1252.</summary>
    private static string Unmarked(ReadOnlySpan<byte> bytes, string? name, ref bool isGuess)
    {
        if (bytes.Contains((byte)0))
        {
            throw Binary(name);
        }

        if (DeclaredEncoding(bytes) is { } declared && !declared.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            && !Ascii.IsValid(bytes))
        {
            return Strictly(bytes, Named(declared, name), name);
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (bytes.ContainsAnyInRange((byte)1, (byte)8) || bytes.ContainsAnyInRange((byte)14, (byte)25))
        {
            throw Binary(name);
        }

        // Damaged UTF-8 would pass for Windows-1252, with other names than its author typed.
        isGuess = !IsMostlyUtf8(bytes);
        return Strictly(bytes, isGuess ? Named("windows-1252", name) : Encoding.UTF8, name);
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int balance = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and int next)
        {
            balance += Rune.DecodeFromUtf8(bytes[next..], out _, out int length) == OperationStatus.Done ? length : -1;
            bytes = bytes[(next + length)..];
        }

        return balance > 0;
    }

    private static string? DeclaredEncoding(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith("<?xml"u8))
        {
            return null;
        }

        string declaration = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]).Split('>')[0];
        return declaration.Split("encoding") is [_, var rest] && rest.Split('"', '\'') is [_, var value, _, ..] ? value : null;
    }

    private static Encoding Named(string encoding, string? name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new ModelFormatException(
                $"the file declares the unknown encoding {Spelling.Quote(encoding)}; save it as UTF-8", name, 1, 1);
        }
    }

    private static string Strictly(ReadOnlySpan<byte> bytes, Encoding encoding, string? name)
    {
        // No text holds this noncharacter, so it can stand for each byte that is not part of a character.
        const string Invalid = "\uFDD0";
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback(Invalid);
        string text = marking.GetString(bytes);
        if (!text.Contains(Invalid, StringComparison.Ordinal))
        {
            return text;
        }

        var source = Source.FromText(text.Replace(Invalid[0], '\uFFFD'), name);
        throw source.Error(
            source.Text.IndexOf('\uFFFD', StringComparison.Ordinal),
            $"these bytes are not {encoding.WebName.ToUpperInvariant()} like the rest: the file is cut off, damaged or in two encodings");
    }

    private static ModelFormatException Binary(string? name) => new("this is a binary file, not text", name);
}
