namespace WebApp.Articles;

/// <summary>
/// Makes saves take turns, so that readers keep their share of the cores and of the database's connections.
/// One save costs as much as twenty pages, most of it to bring the search index up to date.
/// </summary>
public sealed class SaveTurns : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim _free = new(Math.Max(1, Environment.ProcessorCount / 2));

    public void Dispose() => _free.Dispose();

    internal async Task TakeAsync(Func<Task> save)
    {
        // The save ahead may be stuck on a lock that this one does not need. Then this one goes out of turn.
        var hasTurn = await _free.WaitAsync(LongestWait);
        try
        {
            await save();
        }
        finally
        {
            if (hasTurn)
            {
                _free.Release();
            }
        }
    }
}
