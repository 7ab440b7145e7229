using CsCheck;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Transfer;

public sealed class ArticleFileTests
{
    private static readonly string[] Pieces =
    [
        "a", "ñ", "😀", " ", "\n", "\r", "\t", "---", "...", ": ", "#", "\"", "'", "\\",
        "[", "]", "{", "}", "- ", "&a", "*a", "!", "|", "%", "null", "1", "\u0085", "\uFEFF",
    ];

    private static readonly Gen<string> Text = Gen.Int[0, Pieces.Length - 1]
        .Select(index => Pieces[index])
        .Array[0, 10]
        .Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData("title: T\ndraft: perhaps", "true or false")]
    [InlineData("title: T\nlang: fr", "'fr'")]
    [InlineData("title: T\nTITLE: U", "more than once")]
    [InlineData("layout: post", "Title is required")]
    public void A_refusal_names_the_cause(string yaml, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedFileException>(() => Parse(yaml)).Message);

    [Theory]
    [InlineData("title: 1.10\ntags: a b", "1.10", "a|b")]
    [InlineData("TITLE: Rust: it's a diary\nTags: a b, c", "Rust: it's a diary", "a b|c")]
    [InlineData("title: T\nseo:\n  title: Other\ntags:\n- A b\n- 7", "T", "a b|7")]
    public void Titles_and_tags_are_read_as_people_write_them(string yaml, string title, string tags)
    {
        var input = Parse(yaml).Input;
        Assert.Equal((title, tags), (input.Title, string.Join('|', TagListAttribute.Parse(input.Tags))));
    }

    [Theory]
    [InlineData("_posts/2020-01-02-My Post.MD", "my-post", "en", false, 2020)]
    [InlineData("content/trip/index.es.md", "trip", "es", false, null)]
    [InlineData("content/es/trip.md", "trip", "es", false, null)]
    [InlineData("_drafts/node.js.markdown", "node-js", "en", true, null)]
    public void The_path_says_what_the_front_matter_leaves_out(
        string path,
        string slug,
        string language,
        bool draft,
        int? year)
    {
        var file = Parse("title: T", path);
        Assert.Equal(
            (slug, language, draft, year),
            (file.Slug, file.Language, file.Input.Draft, file.PublishedAt?.Year));
    }

    [Fact]
    public void Any_article_is_read_back_as_it_was_written()
    {
        foreach (var (title, before, after, tag) in Samples(Gen.Select(Text, Text, Text, Text)))
        {
            var article = new Article
            {
                Id = 1,
                Slug = "null",
                Language = "es",
                AuthorId = SiteUser.HouseId,
                Body = $"{before}x{after}",
            };
            article.Title = new ArticleInput { Title = title + "1" }.Title!;
            article.Tags = TagListAttribute.Parse([tag]);
            var file = ArticleFile.Parse("any.md", ExportedFile.Format(article));
            Assert.Equal(
                (article.Title, article.Body, "null", "es"),
                (file.Input.Title, file.Input.Body, file.Slug, file.Language));
            Assert.Equal(article.Tags, TagListAttribute.Parse(file.Input.Tags));
        }
    }

    [Fact]
    public void Any_front_matter_is_either_read_or_refused()
    {
        foreach (var (title, line, date) in Samples(Gen.Select(Text, Text, Text)))
        {
            var failure = Record.Exception(() => Parse($"title: {title}\n{line}\ndate: {date}"));
            Assert.True(failure is null or RefusedFileException, $"{(title, line, date)}: {failure}");
        }
    }

    // CsCheck's own seed fixes only the first case. One generator, seeded here, fixes them all.
    private static IEnumerable<T> Samples<T>(Gen<T> values)
    {
        var random = new PCG(1, 2024);
        return Enumerable.Range(0, 3000).Select(number => values.Generate(random, null, out _));
    }

    private static ArticleFile Parse(string yaml, string path = "post.md") =>
        ArticleFile.Parse(path, $"---\n{yaml}\n---\nText.");
}
