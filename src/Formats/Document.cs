namespace Blockfree.Formats;

/// <summary>What a file holds. Models are built when they are asked for, so an invalid one does not hide the others.</summary>
internal sealed class Document(Source source)
{
    private const int MostListed = 40;

    private readonly List<string> ids = [];
    private readonly Dictionary<string, Lazy<Model>> models = new(StringComparer.Ordinal);
    private readonly Dictionary<Model, Model> byEmptyStack = [];

    public Source Source => source;

    /// <summary>In the order of the file. The one model of a format without ids has the empty id.</summary>
    public IReadOnlyList<string> Ids => ids;

    /// <summary>The words that a CoSy scenario expects of its supervisor.</summary>
    public IReadOnlyList<TestWord> TestWords { get; set; } = [];

    /// <summary>
    /// Whether all events are uncontrollable only because a libFAUDES file flags none as controllable. That is usual in a
    /// specification, since libFAUDES looks only at the plant's flags.
    /// </summary>
    public bool IsUncontrollableByDefault { get; set; }

    public Acceptance Acceptance { get; set; }

    /// <summary>Whether the reader has already done all that <see cref="Acceptance"/> asks for.</summary>
    public bool IsAcceptanceSettled { get; set; }

    public static Document Of(Source source, Model model)
    {
        var document = new Document(source);
        document.Add("", () => model);
        return document;
    }

    /// <returns>False if the id is taken.</returns>
    public bool Add(string id, Func<Model> build)
    {
        bool isNew = models.TryAdd(id, new Lazy<Model>(build));
        if (isNew)
        {
            ids.Add(id);
        }

        return isNew;
    }

    /// <summary>A further id that can be picked but is not in <see cref="Ids"/>, unless it is taken.</summary>
    public void AddUnlisted(string id, Func<Model> build) => models.TryAdd(id, new Lazy<Model>(build));

    /// <summary>The model with this id, or without an id the only one.</summary>
    public Model Pick(string? id = null)
    {
        Model given = Given(id);
        if (Acceptance == Acceptance.FinalState || IsAcceptanceSettled)
        {
            return given;
        }

        return byEmptyStack.GetValueOrDefault(given)
            ?? (byEmptyStack[given] = EmptyStack.Accepting(given, id ?? ids[0], source));
    }

    public T Pick<T>(string? id = null)
        where T : Model => As<T>(Pick(id));

    /// <summary>
    /// What was computed from an input accepts by its marking states, whatever the input did. Only a JFLAP file, which
    /// cannot say how it accepts, still follows <see cref="Acceptance"/>.
    /// </summary>
    public T PickResult<T>(string? id = null)
        where T : Model => As<T>(Given(id));

    private Model Given(string? id)
    {
        if (ids.Count == 0)
        {
            throw source.Error("the file holds no automaton, grammar or parser");
        }

        if (id is null && ids.Count > 1)
        {
            throw source.Error(
                $"the file holds {ids.Count} models; pick one with {source.Name ?? "FILE"}#ID, where ID is one of: {Listed()}");
        }

        return models.TryGetValue(id ?? ids[0], out Lazy<Model>? model) ? model.Value : throw source.Error(ids is [""]
            ? $"the file holds one model, which has no id; leave out #{id}"
            : $"no model has the id {Spelling.Quote(id ?? "")}; the ids are: {Listed()}");
    }

    private T As<T>(Model model)
        where T : Model => model as T ?? throw source.Error(
            $"expected {Wording.Article(typeof(T))}, but this is {Wording.Article(model.GetType())}");

    private string Listed() =>
        string.Join(", ", ids.Take(MostListed).Select(Spelling.Quote))
            + (ids.Count > MostListed ? $" and {ids.Count - MostListed} more" : "");
}
