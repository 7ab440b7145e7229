using System.Diagnostics;
using WebApp.Data;

namespace WebApp.Benchmarks.Data;

/// <summary>One kind of database, which holds each data set under its name.</summary>
public abstract class Store
{
    private const string Unfinished = "unfinished";

    public abstract string Name { get; }

    public abstract Task<Server> StartSiteAsync(string data, params string[] settings);

    /// <summary>Replaces whatever has the second name.</summary>
    public abstract Task CopyAsync(string data, string copy);

    /// <summary>Seeds those that are not there yet.</summary>
    public async Task SeedAsync(params DataSet[] sets)
    {
        foreach (var set in sets)
        {
            if (await HoldsAsync(set.Name))
            {
                continue;
            }

            // It gets its name last, so that a run that is stopped leaves no half of a set to be reused.
            var clock = Stopwatch.StartNew();
            await CreateEmptyAsync(Unfinished);
            await FillAsync(Unfinished, set);
            await RenameAsync(Unfinished, set.Name);
            Console.WriteLine($"Seeded {set.Articles:N0} articles on {Name} in {clock.Elapsed.TotalSeconds:0} s");
        }
    }

    protected abstract Task<bool> HoldsAsync(string data);

    protected abstract Task CreateEmptyAsync(string data);

    protected abstract Task RenameAsync(string data, string name);

    protected abstract SiteDb Open(string data);

    /// <summary>Adds the <see cref="Copies"/>, and puts them into the search index all at once.</summary>
    protected abstract Task AddCopiesAsync(SiteDb db, DataSet set);

    /// <summary>Leaves the database as the site does after an import.</summary>
    protected abstract Task TidyAsync(SiteDb db);

    private async Task FillAsync(string data, DataSet set)
    {
        // The site makes its tables and publishes the guide before it listens.
        var site = await StartSiteAsync(data);
        await site.DisposeAsync();

        await using var db = Open(data);
        await Content.SaveAsync(db, set, articles: Math.Min(set.Articles, Copies.First));
        if (set.Articles > Copies.First)
        {
            await AddCopiesAsync(db, set);
        }

        await TidyAsync(db);
    }
}
