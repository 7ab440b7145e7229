using System.Net;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Visitors;

/// <summary>A user who publishes one 8 KB article, and then posts the editor's form again and again.</summary>
public sealed class Author : IDisposable
{
    private readonly Server _site;
    private readonly Account _account;
    private readonly string _token;
    private readonly string _slug;
    private readonly Prose _prose;
    private readonly string _text;
    private int _revision;
    private int _savedRevision;

    private Author(Server site, Account account, string token, int number)
    {
        _site = site;
        _account = account;
        _token = token;
        _slug = $"work-in-progress-{number}";
        _prose = new Prose(seed: 1000 + number);
        _text = _prose.Markdown(Content.FullSize);
    }

    public int Saves { get; private set; }

    public int Failures { get; private set; }

    private string ArticlePath => $"/en/articles/{_slug}";

    public static async Task<Author> StartAsync(Server site, int number)
    {
        var account = await Account.SignInAsync(site, $"Writer{number}");
        var author = new Author(site, account, await account.TokenAsync("/en/write"), number);
        await author.SaveAsync("/en/write");
        await author.CheckAsync();
        return author;
    }

    /// <summary>A save that is under way at the stop is finished, so that its outcome is known.</summary>
    public async Task SaveUntilAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            await SaveAsync($"/en/write/{_slug}");
        }
    }

    /// <summary>Throws unless visitors see the last text that the site said it had saved.</summary>
    public Task CheckAsync() => _site.ExpectAsync(ArticlePath, $"Revision {_savedRevision}:");

    public void Dispose() => _account.Dispose();

    private async Task SaveAsync(string editor)
    {
        // A new first paragraph changes the HTML, the summary and the search terms.
        _revision++;
        var fields = new Dictionary<string, string>
        {
            ["Title"] = "Work in progress",
            ["Slug"] = _slug,
            ["Tags"] = "writing, revisions",
            ["Body"] = $"Revision {_revision}: {_prose.Words(20)}.\n\n{_text}",
        };

        try
        {
            using var response = await _account.PostAsync(editor, _token, fields);
            var isSaved = response.StatusCode == HttpStatusCode.Found
                && response.Headers.Location?.OriginalString == ArticlePath;
            if (isSaved)
            {
                Saves++;
                _savedRevision = _revision;
            }
            else
            {
                Fail($"{(int)response.StatusCode} {response.Headers.Location}");
            }
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            Fail(failure.Message);
        }
    }

    private void Fail(string reason)
    {
        Failures++;
        if (Failures == 1)
        {
            Console.Error.WriteLine($"A save of {_slug} failed: {reason}");
        }
    }
}
