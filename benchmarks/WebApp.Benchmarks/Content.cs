using System.Text;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Benchmarks;

/// <summary>Made-up articles and users, the same on every run.</summary>
public static class Content
{
    public const string ArticlePath = "/en/articles/article-500";
    public const string ArticleTitle = "Article number 500";

    /// <summary>In one article in ten, so the matches grow with the site.</summary>
    public const string SearchWord = "lighthouse";

    /// <param name="allFullSize">Otherwise only the article that is measured has 8 KB, and the rest 1 KB.</param>
    public static async Task SeedAsync(Bench bench, string name, int articles, int users, bool allFullSize)
    {
        Console.WriteLine($"Seeding {articles:N0} articles by {users:N0} users");
        await (await bench.StartSiteAsync(name, "--Logging:LogLevel:Default=None")).DisposeAsync();
        await using var db = new SqliteDb(new DbContextOptionsBuilder<SqliteDb>().UseSqlite($"Data Source={bench[name]}/site.db;Pooling=false").Options);
        db.Users.AddRange(Enumerable.Range(0, users).Select(n => new SiteUser { Id = $"user-{n}", DisplayName = $"Author {n}", VanityUrl = $"author{n}", Bio = "Writes about *many* things." }));

        var random = new Random(1);
        var texts = Enumerable.Range(0, 200).Select(n => Text(random, allFullSize || n == 100 ? 8192 : 1024, n % 10 == 1)).Select(body => (body, MarkdownRenderer.Render(body))).ToArray();
        var start = DateTime.UtcNow;
        foreach (var batch in Enumerable.Range(0, articles).Chunk(2000))
        {
            foreach (var n in batch)
            {
                var (body, (html, summary)) = texts[n == 500 ? 100 : allFullSize ? n % 200 : n % 100];
                var article = new Article
                {
                    Slug = $"article-{n}",
                    Language = "en",
                    AuthorId = $"user-{n % users}",
                    Title = $"Article number {n}",
                    Summary = summary,
                    Tags = [$"topic{n % 50}", $"series{n % 7}"],
                    PublishedAt = start.AddSeconds(n),
                    UpdatedAt = start.AddSeconds(n),
                    Html = html,
                    Body = body,
                };
                article.TagEntries.AddRange(article.Tags.Select(tag => new TagEntry { Tag = tag, PublishedAt = article.PublishedAt }));
                db.Articles.Add(article);
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    /// <summary>Markdown of about that many bytes, with headings, links, lists and code. Its words have a natural spread, so it compresses as prose does.</summary>
    private static string Text(Random random, int size, bool withSearchWord)
    {
        string Word()
        {
            var letters = new Random((int)Math.Pow(3000, random.NextDouble()));
            return new string(letters.GetItems<char>("eeettaaooiinnsshrdlcumwfgypb", letters.Next(2, 9)));
        }

        string Words(int count) => string.Join(' ', Enumerable.Range(0, count).Select(_ => Word()));

        var text = new StringBuilder($"{Words(20)} {(withSearchWord ? SearchWord : "")}.\n\n");
        while (text.Length < size)
        {
            text.Append($"## {Words(3)}\n\n{Words(40)} **{Words(2)}** {Words(20)} [{Words(2)}](https://example.com/{Word()}) {Words(30)}.\n\n");
            text.Append(random.Next(2) == 0
                ? $"- {Words(8)}\n- {Words(8)} `{Word()}`\n\n{Words(50)}.\n\n"
                : $"```csharp\nvar {Word()} = await client.GetAsync(\"/{Word()}\"); // {Words(4)}\n```\n\n{Words(50)}.\n\n");
        }

        return text.ToString(0, size);
    }
}
