using WebApp.Search;

namespace WebApp.Guide;

/// <summary>One of the symptoms in a chapter's front matter, and the ways to look it up.</summary>
/// <param name="place">Its place in the chapter's list, which is the same in every language.</param>
internal sealed class Symptom(GuideArticle chapter, int place, string text, string exercise)
{
    // A search for fewer words is about a subject, and is left to the index.
    private const int FewestTerms = 3;

    private readonly HashSet<string> _terms = [.. SearchTerms.In(text)];
    private readonly HashSet<string> _titleTerms = [.. SearchTerms.In(chapter.Title)];

    public GuideArticle Chapter { get; } = chapter;

    public string Text { get; } = text;

    /// <summary>The id of an exercise that shows it, or "".</summary>
    public string Exercise { get; } = exercise;

    private static List<Symptom> All { get; } = GuideArticle.All.SelectMany(ReadFrom).ToList();

    private (string Slug, int Place) Id => (Chapter.Slug, place);

    /// <summary>The slugs of the chapters whose symptom these terms spell out, the closest first.</summary>
    public static List<string> ChaptersFor(List<string> terms) => All
        .Where(symptom => symptom.IsSpelledOutBy(terms))
        .OrderBy(symptom => Math.Abs(symptom._terms.Count - terms.Count))
        .Select(symptom => symptom.Chapter.Slug)
        .Distinct()
        .ToList();

    /// <summary>This language's symptoms that fit the filter, whichever language that was typed in.</summary>
    public static List<Symptom> Filter(string language, string filter)
    {
        var terms = SearchTerms.In(filter);
        var words = filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var termsOfWords = words.Distinct().ToDictionary(word => word, SearchTerms.In);
        var fitting = All
            .Where(symptom => symptom.IsSpelledOutBy(terms)
                || words.All(word => symptom.Has(word, termsOfWords[word])))
            .Select(symptom => symptom.Id)
            .ToHashSet();
        return All.FindAll(symptom => symptom.Chapter.Language == language && fitting.Contains(symptom.Id));
    }

    private static IEnumerable<Symptom> ReadFrom(GuideArticle chapter) =>
        chapter.Symptoms.Select((entry, place) => new Symptom(chapter, place, entry.Key, entry.Value));

    private bool IsSpelledOutBy(List<string> terms)
    {
        if (terms.Count < FewestTerms)
        {
            return false;
        }

        // A pasted error has more words than its symptom, such as a type's name. A typed one may have fewer.
        var shared = terms.Count(_terms.Contains);
        var hasWholeSymptom = shared == _terms.Count;
        var isHalfOrMore = shared == terms.Count && shared * 2 >= _terms.Count;
        return hasWholeSymptom || isHalfOrMore;
    }

    /// <summary>Part of a word will do, so that "Ambiguous" finds "AmbiguousMatchException".</summary>
    private bool Has(string word, List<string> termsOfWord) =>
        Text.Contains(word, StringComparison.OrdinalIgnoreCase)
        || termsOfWord.All(term => _terms.Contains(term) || _titleTerms.Contains(term));
}
