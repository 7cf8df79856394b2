namespace Blockfree.Formats;

internal enum JflapKind
{
    Finite,
    Pushdown,
    Grammar,
}

internal sealed record JflapState(string Id, string? Name, bool IsInitial, bool IsFinal, XmlPlace Place);

internal readonly record struct JflapTransition(
    string From, string To, string Read, string Pop, string Push, XmlPlace Place);

internal readonly record struct JflapProduction(string Left, string Right, XmlPlace Place);

/// <summary>What a JFLAP file of any version says, before it is given a meaning.</summary>
/// <param name="source">The file.</param>
/// <param name="place">Where its root element stands.</param>
/// <param name="isVersion8">Whether it declares its symbols.</param>
internal sealed class JflapFile(Source source, XmlPlace place, bool isVersion8)
{
    public XmlPlace Place => place;

    public bool IsVersion8 => isVersion8;

    public JflapKind? Kind { get; set; }

    public bool HasStack => Kind == JflapKind.Pushdown;

    /// <summary>What the stack holds at first, or where a grammar starts. Only JFLAP 8 says so.</summary>
    public string? Start { get; set; }

    public string StartSymbol => Start ?? JflapFormat.StartSymbol;

    /// <summary>What transitions read, or all symbols of a grammar.</summary>
    public JflapAlphabet Letters { get; } = new(source, isVersion8);

    public JflapAlphabet StackSymbols { get; } = new(source, isVersion8);

    /// <summary>Those <see cref="Letters"/> that are declared as nonterminals.</summary>
    public HashSet<string> Variables { get; } = new(StringComparer.Ordinal);

    public List<JflapState> States { get; } = [];

    public List<JflapTransition> Transitions { get; } = [];

    public List<JflapProduction> Productions { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>What a type that we do not read stands for.</summary>
    public static string Describe(string type) => type switch
    {
        "turing" or "turingbb" or "block_tm" or "block_tm_graph" => "a Turing machine",
        "mealy" or "mealy_machine" => "a Mealy machine",
        "moore" or "moore_machine" => "a Moore machine",
        "re" or "regex" => "a regular expression",
        "lsystem" => "an L-system",
        _ when type.Contains("pumping", StringComparison.OrdinalIgnoreCase) => "a game on a pumping lemma",
        _ => "something else",
    } + $" (type {Spelling.Quote(type)})";

    public string[] Read(JflapTransition transition) => Letters.Split(transition.Read, transition.Place);

    public string[] Pop(JflapTransition transition) => StackSymbols.Split(transition.Pop, transition.Place);

    public string[] Push(JflapTransition transition) => StackSymbols.Split(transition.Push, transition.Place);

    /// <summary>Only a finite automaton has ranges, and JFLAP 8 has none.</summary>
    public JflapRange? Range(JflapTransition transition) =>
        HasStack || isVersion8 ? null : JflapRange.In(transition.Read);

    /// <summary>Reads the production that <paramref name="xml"/> stands on, given the names of its two sides.</summary>
    public void AddProduction(XmlInput xml, string[] sides)
    {
        (XmlPlace at, string?[] texts) = (xml.Place, xml.Parts(sides));
        Productions.Add(new JflapProduction(texts[0] ?? "", texts[1] ?? "", at));
    }

    /// <summary>Adds a transition with the texts of its source, target, read, pop and push.</summary>
    public void AddTransition(XmlPlace at, string?[] texts) => Transitions.Add(texts is [{ } from, { } to, var read, var pop, var push, ..]
        ? new JflapTransition(from.Trim(), to.Trim(), read ?? "", pop ?? "", push ?? "", at)
        : throw source.Error(at, "a transition needs <from> and <to>"));

    /// <summary>Keeps the text of the note that <paramref name="xml"/> stands on, and passes over its place.</summary>
    public void AddNote(XmlInput xml)
    {
        foreach (string name in xml.Children())
        {
            if (name is "text" or "value")
            {
                Notes.Add(xml.Text());
            }
            else
            {
                xml.Skip();
            }
        }
    }
}
