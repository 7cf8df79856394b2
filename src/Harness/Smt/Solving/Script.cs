using System.Security.Cryptography;
using System.Text;

namespace Blockfree.Harness;

/// <summary>A bit-vector constant of a script, wide enough for the values below <paramref name="Count"/>.</summary>
internal sealed record Variable(string Name, long Count)
{
    public int Width => (int)long.Log2(Math.Max(1, Count - 1)) + 1;

    public string Sort => $"(_ BitVec {Width})";

    public string Literal(int value) => $"(_ bv{value} {Width})";
}

/// <summary>One question in SMT-LIB 2. Identifiers are numbered, so users' names reach it only through <see cref="Comment"/>.</summary>
/// <param name="title">What is asked about, in a few words.</param>
/// <param name="logic">QF_BV or HORN.</param>
internal sealed class Script(string title, string logic)
{
    public const string BitVectors = "QF_BV";
    public const string Horn = "HORN";

    private readonly StringBuilder comments = new();
    private readonly StringBuilder commands = new();
    private readonly List<Variable> variables = [];

    public string Logic => logic;

    public IReadOnlyList<Variable> Variables => variables;

    public void Comment(string text) => comments.Append("; ").Append(Spelling.Printable(text)).Append('\n');

    /// <summary>Says in comments which name each number stands for.</summary>
    public void Legend(IEnumerable<string> names)
    {
        foreach ((int number, string name) in names.Index())
        {
            Comment($"  {number} = {Spelling.Quote(name)}");
        }
    }

    public void Command(string command) => commands.Append(command).Append('\n');

    public void Assert(string formula) => Command($"(assert {formula})");

    public void Declare(Variable variable)
    {
        variables.Add(variable);
        Command($"(declare-const {variable.Name} {variable.Sort})");
    }

    public override string ToString() => $"; {Spelling.Printable(title)}\n{comments}(set-logic {logic})\n{commands}(check-sat)\n";

    /// <summary>Writes the file whole or not at all. Its name ends in a hash of the text, so only equal scripts share one.</summary>
    public void SaveIn(string folder)
    {
        byte[] text = Encoding.UTF8.GetBytes(ToString());
        string words = string.Concat(title.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        string stem = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string hash = Convert.ToHexStringLower(SHA256.HashData(text), 0, 6);
        string name = $"{stem[Math.Max(0, stem.Length - 100)..].TrimStart('-')}-{hash}.smt2";
        string scratch = Path.Combine(folder, Path.GetRandomFileName());
        try
        {
            File.WriteAllBytes(scratch, text);
            File.Move(scratch, Path.Combine(folder, name), overwrite: true);
        }
        finally
        {
            File.Delete(scratch);
        }
    }
}
