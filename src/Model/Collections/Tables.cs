namespace Blockfree;

/// <summary>Flat tables over numbers that are handed out while the table is in use.</summary>
internal static class Tables
{
    /// <summary>An entry, which is zero until it is written. The reference is good until the table grows again.</summary>
    public static ref T Slot<T>(ref T[] table, int index)
    {
        if (index >= table.Length)
        {
            Array.Resize(ref table, Math.Max(index + 16, 2 * table.Length));
        }

        return ref table[index];
    }
}
