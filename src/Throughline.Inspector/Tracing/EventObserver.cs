namespace Throughline.Inspector.Tracing;

/// <summary>Hears a diagnostic source's events, when they happen inside a traced request.</summary>
internal abstract class EventObserver(AsyncLocal<Recorder?> ambient) : IObserver<KeyValuePair<string, object?>>
{
    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (ambient.Value is { } recorder && value.Value is { } payload)
        {
            Record(recorder, value.Key, payload);
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    protected abstract void Record(Recorder recorder, string name, object payload);
}
