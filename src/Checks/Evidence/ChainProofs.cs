namespace Blockfree.Checks;

/// <summary>Joins the proofs that each of several stages keeps the marked language into one proof about both ends.</summary>
internal static class ChainProofs
{
    /// <summary>Null if a link between two stages is missing, or if the stages do not agree on the numbers of the events.</summary>
    /// <param name="first">The first model, which is the one that the first link begins with, but for the order of its events.</param>
    /// <param name="last">The last model, likewise.</param>
    /// <param name="stages">The evidence for each stage.</param>
    /// <param name="budget">The limits.</param>
    public static Proof? Join(Model first, Model last, IReadOnlyList<Proof> stages, Budget budget)
    {
        var links = new List<Proof>();
        foreach (Proof stage in Fused(stages))
        {
            if (stage.Claims is [ConditionName.EnclosedLanguage])
            {
                return null;
            }

            // A stage may speak of a model that it has derived from its input.
            if (links is [.., { Models: [_, var end] }] && end != stage.Models[0])
            {
                if (Check.SameLanguage(end, stage.Models[0], budget: budget).Proof is not { } bridge)
                {
                    return null;
                }

                links.Add(bridge);
            }

            links.Add(stage);
        }

        Numbering[] numbers = links is [] ? [] : Numbering.Own([links[0].Models[0], first, last, .. links.SelectMany(link => link.Models)]);
        if (links is []
            || links.SelectMany(link => link.Numberings).Zip(numbers.Skip(3))
                .Any(pair => !pair.First.Events.SequenceEqual(pair.Second.Events)))
        {
            return null;
        }

        var evidence = new Evidence();
        foreach ((int index, Proof link) in links[..^1].Index())
        {
            link.Evidence.CopyTo(Unpacking.LinkOf(evidence, index));
            WrittenModel.WriteAny(Unpacking.LinkOf(evidence, index).Part("next"), link.Models[1], link.Numberings[1].Events);
        }

        links[^1].Evidence.CopyTo(evidence);
        return new Proof([ConditionName.MarkedLanguage], [first, last], evidence) { Numberings = numbers[1..3] };
    }

    /// <summary>Step 5 puts end markers around each word, and step 7 takes them off. Only both together keep the language.</summary>
    private static List<Proof> Fused(IReadOnlyList<Proof> stages)
    {
        var fused = new List<Proof>();
        foreach (Proof stage in stages)
        {
            if (fused is [.., { Claims: [ConditionName.EnclosedLanguage], Models: [var plain, var augmented] } wrapping]
                && stage is { Claims: [ConditionName.EnclosedLanguage], Models: [var parsed, Parser parser] } && parsed == augmented
                && wrapping.Numberings[1].Events.SequenceEqual(stage.Numberings[0].Events))
            {
                var evidence = new Evidence();
                wrapping.Evidence.CopyTo(evidence);
                stage.Evidence.CopyTo(evidence);
                WrittenModel.WriteAny(evidence.Part("augmented"), augmented, stage.Numberings[0].Events);
                fused[^1] = new Proof([ConditionName.MarkedLanguage], [plain, parser], evidence)
                {
                    Numberings = [wrapping.Numberings[0], stage.Numberings[1]],
                };
            }
            else
            {
                fused.Add(stage);
            }
        }

        return fused;
    }
}
