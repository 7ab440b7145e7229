using CsCheck;
using WebApp.Articles;

namespace WebApp.IntegrationTests;

/// <summary>Rules that must hold for any input. The generator has a fixed seed, so a failure repeats.</summary>
public sealed class PropertyTests
{
    [Fact]
    public void Any_title_gives_a_slug_that_is_safe_in_a_url_and_is_its_own_slug()
    {
        var titles = Gen.OneOf(
            Gen.String,
            TextOf("a", "I", "İ", "ñ", "ß", "語", "😀", "ﬃ", " ", "-", "/", "'", "\u0301"));

        // A title reaches the slug only after the check that refuses broken Unicode.
        Assert.All(Examples(titles.Select(WebApp.Markup.PlainTextAttribute.Clean), 5000), title =>
        {
            var slug = Slugs.From(title);
            Assert.Matches("^(?=.{1,80}$)[a-z0-9]+(-[a-z0-9]+)*$", slug);
            Assert.Equal(slug, Slugs.From(slug));
        });
    }

    [Fact]
    public async Task Any_vanity_name_is_either_refused_with_a_reason_or_leads_to_its_profile()
    {
        await using var site = new Site();
        var author = await site.NewAuthorAsync();
        var form = await author.GetAsync("/en/account/manage");
        var accepted = 0;

        var names = TextOf(
            "a", "Z", "9", ".", "-", "es", "en", "api", "css", "ping",
            ".xml", "sitemap", "_0", "robots.txt", "ı", "/", "%");
        foreach (var name in Examples(names, 100))
        {
            var saved = await author.PostAsync(form, new { DisplayName = "Owner", VanityUrl = name });
            if (saved.Status == HttpStatusCode.OK)
            {
                Assert.NotEmpty(saved.Text("#VanityUrl-error"));
                continue;
            }

            accepted++;
            var profile = await site.NewVisitor().GetAsync($"/{name.ToUpperInvariant()}");
            Assert.Equal((name, "Owner"), (name, profile.Heading));
        }

        Assert.InRange(accepted, 10, 90);
    }

    [Fact]
    public async Task No_path_or_return_url_redirects_off_the_site_or_fails()
    {
        await using var site = new Site();
        site["Rewrite:ApacheFile"] = site.Folder.Write(
            "rules.conf",
            "RewriteRule ^/old/(.*)$ /$1 [R=302,L]\nRewriteRule ^/go/(.*)$ $1 [R=302,L]");
        var home = new Uri("http://localhost");
        var redirects = 0;

        var texts = TextOf(
            "/", "/", "\\", "\t", "old/", "go/", "example.test", "https:", "@", ".", "%2f", "ñ", " ", "?", "#");
        foreach (var text in Examples(texts, 500))
        {
            var requests = new[] { ('/' + text, ""), ("/en/language", $"?returnUrl={Uri.EscapeDataString(text)}") };
            foreach (var (path, query) in requests)
            {
                var context = await site.SendAsync(http =>
                {
                    http.Request.Path = new(path);
                    http.Request.QueryString = new(query);
                });
                var response = context.Response;
                Assert.True(response.StatusCode < 500, $"{path}{query}");
                if (response.Headers.Location is [{ } location])
                {
                    // As a browser reads it: a backslash is a slash.
                    redirects++;
                    Assert.Equal((location, "localhost"), (location, new Uri(home, location.Replace('\\', '/')).Host));
                    Assert.Matches("^[!-~]+$", location);
                }
            }
        }

        Assert.True(redirects > 550);
    }

    private static Gen<string> TextOf(params string[] pieces) => Gen.Int[0, pieces.Length - 1]
        .Select(index => pieces[index])
        .Array[1, 5]
        .Select(parts => string.Concat(parts));

    private static List<T> Examples<T>(Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 2026);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }
}
