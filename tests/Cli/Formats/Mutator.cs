using System.Globalization;
using System.Text;
using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>Damages valid files at random, and holds a reader to its two outcomes: a model, or an error with a place.</summary>
internal static class Mutator
{
    private static readonly string[] Fragments =
    [
        "\"", "\\", "\\u", ":", "/", "#", "|", "->", " . ", "-", "ε", "$", "\n", "\r", " ",
        "<", ">", "</", "/>", "&", "%", "=", ",", "(", ")", "[", "]",
        "{", "}", "(*", "*)", "''", "\\<", "⦇", "⦈", "::", "0", "-1", "99999999999999999999", "\u001B",
    ];

    /// <summary>Mutants for each sample. Set BLOCKFREE_FUZZ_ROUNDS for a longer run.</summary>
    public static int Rounds { get; } =
        int.Parse(Environment.GetEnvironmentVariable("BLOCKFREE_FUZZ_ROUNDS") ?? "1500", CultureInfo.InvariantCulture);

    /// <summary>Reads mutants of a valid file in any format. Each model that comes of one must survive our own format.</summary>
    public static void Fuzz(string sample, int seed = 1) => Fuzz(sample, seed, source =>
    {
        Document document = ModelFile.Open(source);
        foreach (string id in document.Ids.DefaultIfEmpty())
        {
            Model model = document.Pick(id);
            Assert.Equal(Hostile.Facts(model), Hostile.Facts(ModelFile.Parse(ModelFile.ToText(model))));
        }
    });

    public static void Fuzz(string sample, int seed, Action<Source> read)
    {
        read(Source.FromText(sample, "sample"));
        var random = new Random(seed);
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] mutant = Mutate(Encoding.UTF8.GetBytes(sample), random);
            switch (Record.Exception(() => read(Source.FromBytes(mutant, "mutant"))))
            {
                case null:
                    break;
                case ModelFormatException error when IsLocated(error) && !error.Message.Any(char.IsControl):
                    _ = error.Excerpt();
                    refused++;
                    break;
                case var other:
                    Assert.Fail($"Round {round} gave {other}\nfor:\n{Encoding.UTF8.GetString(mutant)}");
                    break;
            }
        }

        // Mutants that all fare alike would test nothing.
        Assert.InRange(refused, 1, Rounds - 1);
    }

    public static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            (int start, int length) = Piece(bytes, random);
            switch (random.Next(12))
            {
                case < 3:
                    bytes.RemoveRange(start, length);
                    break;
                case < 6:
                    bytes.InsertRange(Piece(bytes, random).Start, bytes.GetRange(start, length));
                    break;
                case < 9:
                    bytes.InsertRange(start, Encoding.UTF8.GetBytes(Fragments[random.Next(Fragments.Length)]));
                    break;
                case 9:
                    bytes[start] = (byte)random.Next(256);
                    break;
                case 10:
                    bytes[start] = bytes[random.Next(bytes.Count)];
                    break;
                default:
                    bytes.RemoveRange(start, bytes.Count - start);
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>Only a fault of the whole file, such as being empty or binary, has no line.</summary>
    private static bool IsLocated(ModelFormatException error) =>
        error.File == "mutant" && (error is { Line: > 0, Column: > 0 } || error.Reason.Contains("file"));

    /// <summary>A few bytes, a word or a line.</summary>
    private static (int Start, int Length) Piece(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count);
        if (random.Next(3) == 0)
        {
            return (at, Math.Min(random.Next(1, 6), bytes.Count - at));
        }

        byte border = (byte)(random.Next(2) == 0 ? ' ' : '\n');
        int start = at == 0 ? 0 : bytes.LastIndexOf(border, at - 1) + 1;
        return (start, (bytes.IndexOf(border, at) is >= 0 and int end ? end + 1 : bytes.Count) - start);
    }
}
