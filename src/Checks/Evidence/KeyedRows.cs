using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>A table for the kernel that is written row by row. Each row has keys with values, and is sorted when it ends.</summary>
internal sealed class KeyedRows
{
    private readonly List<int> starts = [0];
    private readonly List<int> keys = [];
    private readonly List<int> values = [];

    public int Count => keys.Count;

    /// <summary>Where each row begins, given the row of each entry in ascending order.</summary>
    public static int[] StartsOf(int[] rows)
    {
        var starts = new int[rows is [.., var last] ? last + 2 : 1];
        Array.ForEach(rows, row => starts[row + 1]++);
        for (int row = 1; row < starts.Length; row++)
        {
            starts[row] += starts[row - 1];
        }

        return starts;
    }

    public void Add(int key, int value)
    {
        keys.Add(key);
        values.Add(value);
    }

    public void EndRow()
    {
        CollectionsMarshal.AsSpan(keys)[starts[^1]..].Sort(CollectionsMarshal.AsSpan(values)[starts[^1]..]);
        starts.Add(keys.Count);
    }

    public void WriteKeys(Evidence part) => (part["starts"], part["keys"]) = ([.. starts], [.. keys]);

    public void Write(Evidence part)
    {
        WriteKeys(part);
        part["values"] = [.. values];
    }
}
