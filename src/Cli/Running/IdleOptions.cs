namespace Blockfree.Cli;

/// <summary>
/// The options that have no effect on a run. Each that was given gets a warning when the command has ended. An option
/// that the command never looked at is one of them, so none can be forgotten in silence.
/// </summary>
internal sealed class IdleOptions
{
    private readonly Dictionary<string, string> causes = [];
    private readonly HashSet<string> consulted = ["--json"];

    /// <summary>Why the command does not look at the options that it leaves unread.</summary>
    public string CauseOfUnread { get; set; } = "this run has no use for it";

    public void Consult(string name) => consulted.Add(name);

    /// <summary>Says why these options have no effect, unless <see cref="Remove"/> takes that back.</summary>
    public void Add(string cause, params string[] names) => Array.ForEach(names, name => causes[name] = cause);

    public void Remove(params string[] names)
    {
        // A campaign calls this from several threads.
        lock (causes)
        {
            Array.ForEach(names, name => causes.Remove(name));
        }
    }

    public IEnumerable<string> Warnings(IEnumerable<string> given) =>
        from name in given
        where causes.ContainsKey(name) || !consulted.Contains(name)
        select $"{name} has no effect: {causes.GetValueOrDefault(name, CauseOfUnread)}";
}
