using Blockfree.Algorithm;
using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>Reads the files that a command line names. Each is read once, so stdin can serve as <c>-#a</c> and <c>-#b</c>.</summary>
internal sealed class Inputs(Call call)
{
    private readonly Dictionary<string, Document> documents = [];

    public ReadOptions Options => field ??= new ReadOptions
    {
        Acceptance = call.Choice("--accept", "final-states", "empty-stack") == "empty-stack" ? Acceptance.EmptyStack : default,
        OnWarning = call.Answer.Warn,
    };

    public Model Load(string argument) => Load<Model>(argument);

    public T Load<T>(string argument)
        where T : Model
    {
        Document document = Open(argument, out string? id);
        return call.Work("Reading", _ => document.Pick<T>(id));
    }

    /// <summary>A model that was computed from an input. See <see cref="Document.PickResult"/>.</summary>
    public T LoadResult<T>(string argument)
        where T : Model
    {
        Document document = Open(argument, out string? id);
        return call.Work("Reading", _ => document.PickResult<T>(id));
    }

    /// <summary>A specification or supervisor. libFAUDES users flag events only in their plants, so no flag at all says nothing.</summary>
    public Automaton LoadSpecification(string argument)
    {
        Automaton automaton = Load<Automaton>(argument);
        return Open(argument, out _).IsUncontrollableByDefault ? automaton.WithUncontrollable(_ => false) : automaton;
    }

    /// <summary>
    /// The events after <c>--uncontrollable</c>, or else those that the files declare. Commas separate events unless an event has them.
    /// </summary>
    public HashSet<string> Uncontrollable(IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants)
    {
        HashSet<string> declared = Supervisor.UncontrollableOf(specifications, plants, given: null);
        if (!call.Has("--uncontrollable"))
        {
            return declared;
        }

        IEnumerable<string> given = call.All("--uncontrollable").SelectMany(text =>
            plants.Any(plant => plant.Events.Find(text) is not null)
                ? [text]
                : text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries));
        HashSet<string> forced = Supervisor.UncontrollableOf(specifications, plants, given);
        string[] dropped = [.. declared.Except(forced)];
        if (dropped.Length > 0)
        {
            call.Answer.Warn(
                "--uncontrollable replaces what the files declare, so these count as controllable: " + Wording.Abridge(dropped, "events"));
        }

        return forced;
    }

    public Document Open(string argument, out string? id)
    {
        (string file, id) = ModelFile.SplitId(argument is "" ? throw new UsageException("an input's name is empty") : argument);
        if (!documents.TryGetValue(file, out Document? document))
        {
            ReadOptions options = Options;
            call.Files.Protect(file);
            Source? piped = file == "-" ? AwaitStdin(mayBeEmpty: false) : null;
            documents[file] = document = call.Work("Reading", _ => ModelFile.Open(piped ?? Source.FromFile(file, call.Budget), options));
        }

        return document;
    }

    /// <summary>A file that is no model, or stdin.</summary>
    public Source OpenText(string file, bool mayBeEmpty = false)
    {
        if (file == "" || (file == "-" && documents.ContainsKey(file)))
        {
            throw new UsageException(file == "" ? "an input's name is empty" : "stdin can serve as only one input");
        }

        Source source = file == "-" ? AwaitStdin(mayBeEmpty) : Source.FromFile(file, call.Budget, mayBeEmpty);
        source.SendWarningsTo(call.Answer.Warn);
        return source;
    }

    /// <summary>
    /// Shows no progress, since the user may be typing or the command before may be showing its own. A silent pipe cannot outlast a
    /// limit.
    /// </summary>
    private Source AwaitStdin(bool mayBeEmpty) => LimitExceededException.During(
        "reading stdin", () => call.Await(() => Source.FromStream(call.Terminal.OpenInput(), "<stdin>", call.Budget, mayBeEmpty)));
}
