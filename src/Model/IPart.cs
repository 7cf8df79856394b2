using System.Runtime.InteropServices;

namespace Blockfree;

/// <summary>An edge, production, rule or item. It holds only ids, and knows its model so that it can print their names.</summary>
internal interface IPart<TSelf, TModel>
    where TSelf : struct, IPart<TSelf, TModel>
    where TModel : Model
{
    TModel? Owner { get; }

    TSelf OwnedBy(TModel owner);
}

internal static class Parts
{
    /// <summary>The same parts, owned by a new model. An array that no model has yet is changed in place, which saves a copy.</summary>
    public static ImmutableArray<TPart> Adopt<TPart, TModel>(ImmutableArray<TPart> parts, TModel owner)
        where TPart : struct, IPart<TPart, TModel>
        where TModel : Model
    {
        if (parts.IsEmpty || parts[0].Owner == owner)
        {
            return parts;
        }

        TPart[] array = parts[0].Owner is null ? ImmutableCollectionsMarshal.AsArray(parts)! : [.. parts];
        for (int i = 0; i < array.Length; i++)
        {
            array[i] = array[i].OwnedBy(owner);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(array);
    }
}
