using Microsoft.Extensions.Caching.Distributed;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Says why the app found a session empty, although its cookie came.</summary>
internal sealed class LostSessionFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (!request.EventsOf("Session").Any(logged => logged.Event.Name == "AccessingExpiredSession"))
        {
            yield break;
        }

        var message = "The session's cookie came, but the store has no data for it, so the session was empty.";
        var fix = "If sessions end too soon, raise SessionOptions.IdleTimeout.";

        using var scope = services.CreateScope();
        if (scope.ServiceProvider.GetService<IDistributedCache>() is MemoryDistributedCache)
        {
            message += " The store is in memory: a restart empties it, and other servers do not share it.";
            fix = $"To outlast a restart, replace AddDistributedMemoryCache with a store such as Redis. {fix}";
        }

        yield return new TraceCause("session-lost", StageKind.Session, message, fix)
        {
            Link = DocsLinks.AppState,
        };
    }
}
