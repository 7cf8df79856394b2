namespace Blockfree.Formats;

/// <summary>Finds the models, the uncontrollable events and the test words of a CoSy file.</summary>
internal sealed class CosyReader
{
    private readonly Document document;
    private readonly CosyTerms terms;
    private readonly CosyModels models;
    private readonly List<TestWord> words = [];
    private readonly List<(string Id, int Term, XmlPlace Place)> uncontrollableSets = [];
    private readonly Dictionary<string, int> eventsByName = new(StringComparer.Ordinal);
    private readonly HashSet<int> eventsOfAutomata = [];
    private int? uncontrollable;

    private CosyReader(Source source)
    {
        (document, terms) = (new Document(source), new CosyTerms(source));
        models = new CosyModels(terms);
    }

    public static Document Read(Source source) =>
        XmlInput.Read(source, new CosyReader(source).ReadElements, CosyRepairs.Mend(source));

    private Document ReadElements(XmlInput xml)
    {
        while (xml.NextElement())
        {
            if (xml.Name != CosyFormat.Root)
            {
                (string id, int term) = terms.Add(xml);
                Register(id, term, xml.Place);
            }
        }

        ChooseUncontrollable();
        document.TestWords = words;
        return document;
    }

    private void Register(string id, int term, XmlPlace place)
    {
        CosyTag tag = terms.TagOf(term);
        if (tag == CosyTag.Automaton)
        {
            NoteEvents(term, "epda_events");
            eventsOfAutomata.UnionWith(terms.Many(term, "epda_events").ToArray());
            document.Add(id, () => models.Automaton(term, uncontrollable));
        }
        else if (tag == CosyTag.Grammar)
        {
            NoteEvents(term, "cfg_events");
            document.Add(id, () => models.Grammar(term));
        }
        else if (tag == CosyTag.Parser)
        {
            NoteEvents(term, "parser_events");
            document.Add(id, () => models.Parser(term));
        }
        else if (tag == CosyTag.Uncontrollable)
        {
            NoteEvents(term, "elements");
            uncontrollableSets.Add((id, term, place));
        }
        else if (tag == CosyTag.TestWord)
        {
            NoteEvents(term, "sequence");
            words.Add(models.TestWord(term));
        }
    }

    /// <summary>Our models meet by the names of their events, so in the whole file a name must stand for one event.</summary>
    private void NoteEvents(int user, string attribute)
    {
        foreach (int term in terms.Many(user, attribute))
        {
            string name = terms.NameOf(term);
            if (!eventsByName.TryAdd(name, term) && eventsByName[name] != term)
            {
                string both = $"{terms.Show(eventsByName[name])} and {terms.Show(term)}";
                throw terms.Error(
                    user, $"{both} are different events in CoSy, but both would be called {Spelling.Quote(name)}; rename one");
            }
        }
    }

    private void ChooseUncontrollable()
    {
        if (uncontrollableSets.Count == 0)
        {
            return;
        }

        int chosen = Math.Max(0, uncontrollableSets.FindIndex(set => set.Id == CosyFormat.UncontrollableId));
        (string id, int term, XmlPlace place) = uncontrollableSets[chosen];
        uncontrollable = term;
        foreach (int stray in terms.Many(term, "elements").ToArray().Except(eventsOfAutomata))
        {
            terms.Source.Warn(place, $"{terms.Show(stray)} is listed as uncontrollable, but is no automaton's event");
        }

        foreach (var other in uncontrollableSets.Where(set => set.Term != term))
        {
            terms.Source.Warn(
                other.Place, $"{Spelling.Quote(other.Id)} is ignored: the uncontrollable events are those of {Spelling.Quote(id)}");
        }
    }
}
