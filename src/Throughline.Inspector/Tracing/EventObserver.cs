using System.Collections.Concurrent;
using System.Diagnostics;

namespace Throughline.Inspector.Tracing;

/// <summary>Hears the events of a diagnostic listener, when they happen inside a traced request.</summary>
/// <param name="listenerName">That of a library's listener, or null for the app's own.</param>
internal abstract class EventObserver(AsyncLocal<Recorder?> currentRecorder, string? listenerName = null)
    : IEventSource, IDisposable
{
    private readonly ConcurrentBag<IDisposable> _subscriptions = [];

    public void Listen(IServiceProvider services)
    {
        var own = services.GetRequiredService<DiagnosticListener>();
        var gaps = services.GetRequiredService<CheckGaps>();
        var events = new Observer<KeyValuePair<string, object?>>(heard =>
        {
            // Another subscriber may have turned other events on, and all subscribers hear them.
            if (currentRecorder.Value is { } recorder && heard.Value is not null && IsWanted(heard.Key))
            {
                gaps.Attempt(heard.Key, () => Record(recorder, heard.Key, heard.Value));
            }
        });

        _subscriptions.Add(DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(listener =>
        {
            if (listenerName is null ? listener == own : listener.Name == listenerName)
            {
                _subscriptions.Add(listener.Subscribe(events, IsWanted));
            }
        })));
    }

    public void Dispose()
    {
        while (_subscriptions.TryTake(out var subscription))
        {
            subscription.Dispose();
        }
    }

    protected abstract bool IsWanted(string name);

    protected abstract void Record(Recorder recorder, string name, object payload);
}

internal sealed class Observer<T>(Action<T> onNext) : IObserver<T>
{
    public void OnNext(T value) => onNext(value);

    public void OnCompleted() { }

    public void OnError(Exception error) { }
}
