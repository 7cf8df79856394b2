namespace Blockfree.Formats;

/// <summary>A value and the offset of the field that has it.</summary>
internal readonly record struct Placed(HolValue Value, int At);

/// <summary>One of a record's sets of names, such as <c>epda_states</c>. A name outside it is invalid.</summary>
internal sealed class Carrier<TId>
    where TId : struct, IId<TId>
{
    // By the ids of their values.
    private readonly TId?[] members;
    private readonly Evaluator evaluator;
    private readonly HolValue[] all;
    private readonly string setName;

    /// <param name="evaluator">Spells the values.</param>
    /// <param name="table">Where the names go.</param>
    /// <param name="set">The field, its members and its offset.</param>
    /// <param name="first">A member that must get the first id.</param>
    public Carrier(
        Evaluator evaluator, NameTableBuilder<TId> table,
        (string Name, HolValue[] Members, int At) set, HolValue? first)
    {
        (this.evaluator, all, setName) = (evaluator, set.Members, set.Name);
        members = new TId?[all.Select(member => member.Id + 1).DefaultIfEmpty().Max()];
        foreach (HolValue member in all.OrderBy(member => member.Id != first?.Id))
        {
            // Different values can have one name, such as ''1'' and 1. They stay apart.
            string name = evaluator.Names.Name(member, set.At);
            bool isTaken = table.Find(name) is not null;
            members[member.Id] = isTaken ? table.Fresh(name) : table.Intern(name);
            if (isTaken && typeof(TId) == typeof(EventId))
            {
                evaluator.Fuel.Source.Warn(
                    set.At, $"two events have the name {Spelling.Quote(name)}, so one gets a suffix");
            }
        }
    }

    public TId Member(Placed name) =>
        (name.Value.Id < members.Length ? members[name.Value.Id] : null) ?? throw Stranger(name);

    private ModelFormatException Stranger(Placed name)
    {
        string text = evaluator.Names.Text(name.Value, name.At);
        string suggestion = Spelling.Suggestion(text, all.Select(member => evaluator.Names.Text(member, name.At)));
        return evaluator.Error(name.At, $"{text} is not in {setName}{suggestion}");
    }
}
