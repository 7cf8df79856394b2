namespace Blockfree.Checks;

/// <summary>
/// What the kernel is given besides the models: arrays of numbers under dotted names. <see cref="Unpacking"/> says which array
/// is which part of the kernel's input. A proof file holds exactly these.
/// </summary>
internal sealed class Evidence
{
    private readonly string prefix;

    public Evidence() => (Columns, prefix) = ([], "");

    private Evidence(Evidence whole, string part) => (Columns, Asked, prefix) = (whole.Columns, whole.Asked, whole.prefix + part + ".");

    /// <summary>All arrays under their full names.</summary>
    public OrderedDictionary<string, int[]> Columns { get; }

    /// <summary>Collects the names that are looked up, if it is set.</summary>
    public HashSet<string>? Asked { get; init; }

    /// <summary>An array, which is empty where there is none.</summary>
    public int[] this[string name]
    {
        get
        {
            Asked?.Add(prefix + name);
            return Columns.GetValueOrDefault(prefix + name) ?? [];
        }

        set => Columns[prefix + name] = value;
    }

    /// <summary>Lets other evidence have all of these arrays.</summary>
    public void CopyTo(params ReadOnlySpan<Evidence> others)
    {
        foreach (Evidence other in others)
        {
            foreach ((string name, int[] column) in Columns)
            {
                other[name] = column;
            }
        }
    }

    /// <summary>The arrays whose names begin with this word and a dot.</summary>
    public Evidence Part(string name) => new(this, name);
}
