using Blockfree.Drawing;
using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>Where the model that a command makes goes, and in which format. Both are checked before the work starts.</summary>
internal sealed class Destination
{
    private readonly Call call;
    private readonly string? path;
    private readonly string? drawing;
    private readonly ModelFormat format;
    private readonly string wanted;

    /// <param name="call">The call.</param>
    /// <param name="kind">The kind of model that is to come, if that is known.</param>
    public Destination(Call call, Type? kind)
    {
        this.call = call;
        path = call.Text("--output") is "-" or "/dev/stdout" ? null : call.Files.Plan("--output");
        string? asked = call.Choice(
            "--format", "text", "cosy", "faudes", "jflap", "isabelle", "dot", "svg", "tikz",
            "pda", "cfg", "xml", "gen", "jff", "thy", "tex");
        wanted = asked ?? FileFormat.ExtensionOf(path ?? "").TrimStart('.');
        drawing = wanted is "dot" or "gv" or "svg" or "tikz" or "tex" ? wanted : null;
        format = drawing is not null ? ModelFormat.Text : asked is null ? FormatOf(path ?? "") : FileFormat.Named(asked);
        if (format == ModelFormat.Isabelle)
        {
            _ = IsabelleWriter.TheoryFor(path ?? "");
        }

        call.Answer.SpeaksOnStderr = path is null;
        if (kind is not null)
        {
            RequireFit(kind);
        }
    }

    /// <summary>What a drawing shares with the report of the same run.</summary>
    public Layouts Layouts => field ??= new Layouts();

    /// <summary>The kind of model that the extension or the format asks for in place of this one, or null if this one will do.</summary>
    public Type? KindInsteadOf(Model model) => model is LrMachine ? null
        : wanted == "cfg" ? typeof(Grammar)
        : wanted == "pda" || !FileFormat.Of(format).Holds(model.GetType()) ? typeof(Automaton)
        : null;

    /// <summary>The whole answer of a command that only makes a model.</summary>
    public ExitCode Deliver(Model model)
    {
        RequireFit(model.GetType());
        Write(model);
        call.Answer["size"] = model.Size;
        call.Answer.Say(path is null ? model.ToString() : $"{path}: {model}");
        return ExitCode.Done;
    }

    /// <summary>Writes the model, and with it the files that are waiting.</summary>
    /// <param name="model">The model.</param>
    /// <param name="claims">What a theory should state about it as lemmas.</param>
    /// <param name="remark">What a theory should say about it in a comment.</param>
    public void Write(Model model, IReadOnlyList<PropertyClaim>? claims = null, string? remark = null)
    {
        string? picture = drawing is null ? null : call.Work("Drawing", _ => Drawn(model));
        if (path is not null)
        {
            call.Work("Writing", _ => call.Files.WriteLast(path, WriteTo));
        }
        else if (call.Answer.IsJson)
        {
            // A model that the format refuses must fail now, and not in the middle of the object.
            WriteTo(TextWriter.Null);
            call.Files.WriteWaiting();
            call.Answer["model"] = new LongText(WriteTo);
        }
        else
        {
            WriteTo(call.Terminal.Output);
            call.Terminal.Output.Flush();
            call.Files.WriteWaiting();
        }

        void WriteTo(TextWriter writer)
        {
            if (picture is not null)
            {
                writer.Write(picture);
            }
            else if (format == ModelFormat.Isabelle)
            {
                IsabelleWriter.WriteAs(path ?? "", model, writer, claims ?? [], remark);
            }
            else
            {
                ModelFile.Write(model, writer, format);
            }
        }
    }

    /// <summary>The library's list of extensions lacks the drawings, which only a command can write.</summary>
    private static ModelFormat FormatOf(string path)
    {
        try
        {
            return FileFormat.ForPath(path);
        }
        catch (ModelFormatException unknown)
        {
            throw new ModelFormatException(unknown.Reason + ", or for a drawing .svg or .dot, or .tex for TikZ", path);
        }
    }

    private void RequireFit(Type kind)
    {
        if (FileFormat.Of(format) is var file && !file.Holds(kind))
        {
            throw new ModelFormatException(
                $"a {file.Extension} file cannot hold {Wording.Article(kind)}; save it as {TextFormat.ExtensionFor(kind)}", path);
        }

        if (path is not null && !call.Has("--format"))
        {
            TextFormat.RequireFit(kind, path);
        }
    }

    // On its own, so that only a drawing loads the layout engine.
    private string Drawn(Model model)
    {
        if (drawing is "dot" or "gv")
        {
            return model.ToDot(call.Budget);
        }

        if (model is Automaton or LrMachine && !Picture.Fits(model))
        {
            call.Answer.Warn($"the {model.Kind} is too large to draw, so the picture is a table; .dot has no such limit");
        }

        return drawing == "svg" ? Draw.AsSvg(model, Layouts, call.Budget) : Draw.AsTikz(model, Layouts, call.Budget);
    }
}
