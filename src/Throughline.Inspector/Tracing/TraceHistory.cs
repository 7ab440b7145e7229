namespace Throughline.Inspector.Tracing;

/// <summary>The latest traces, bounded in number and in bytes.</summary>
internal sealed class TraceHistory(int maxTraces, long maxBytes)
{
    private static readonly TimeSpan CompletionWait = TimeSpan.FromSeconds(3);

    private readonly object _lock = new();
    private readonly Queue<Entry> _entries = new();
    private long _bytes;

    /// <summary>Lists a request that has just begun.</summary>
    public Entry Add(Trace started)
    {
        var entry = new Entry(started);
        lock (_lock)
        {
            _entries.Enqueue(entry);
            UpdateSizeAndTrim(entry);
        }

        return entry;
    }

    /// <summary>Replaces what was known at the start with the whole trace.</summary>
    public void Complete(Entry entry, Trace trace)
    {
        lock (_lock)
        {
            entry.Trace = trace;
            UpdateSizeAndTrim(entry);
        }

        entry.Completed.TrySetResult();
    }

    public Trace[] NewestFirst()
    {
        lock (_lock)
        {
            return _entries.Select(entry => entry.Trace).Reverse().ToArray();
        }
    }

    /// <summary>
    /// Finds a trace, and waits a moment for it to be complete. A client can have its response, and ask
    /// for the trace, before the server has quite finished.
    /// </summary>
    public async Task<Trace?> FindAsync(string id)
    {
        Entry? found;
        lock (_lock)
        {
            found = _entries.FirstOrDefault(entry => entry.Trace.Id == id);
        }

        if (found is null)
        {
            return null;
        }

        try
        {
            await found.Completed.Task.WaitAsync(CompletionWait);
        }
        catch (TimeoutException)
        {
            // The request is still running, and its trace says so.
        }

        return found.Trace;
    }

    /// <summary>
    /// Counts an entry's size anew, then drops the oldest until the history is in bounds.
    /// </summary>
    private void UpdateSizeAndTrim(Entry entry)
    {
        if (entry.Dropped)
        {
            return;
        }

        _bytes -= entry.Bytes;
        entry.Bytes = EstimateBytes(entry.Trace);
        _bytes += entry.Bytes;

        while (IsTooLarge() && _entries.TryDequeue(out var oldest))
        {
            _bytes -= oldest.Bytes;
            oldest.Dropped = true;
        }
    }

    private bool IsTooLarge() => _entries.Count > maxTraces || _bytes > maxBytes;

    /// <summary>Two bytes for each character, and a generous hundred for each object.</summary>
    private static long EstimateBytes(Trace trace)
    {
        long objects = 5;
        long characters = trace.Path.Length + trace.Query.Length + LengthOf(trace.Exception?.Message);
        characters += trace.Summary.Length + trace.Causes.Sum(cause => cause.Message.Length + cause.Fix.Length);
        if (trace.Exception is { } failure)
        {
            objects += failure.Inner.Count + (2 * failure.Frames.Count);
            characters += failure.Inner.Sum(inner => inner.Message.Length);
        }

        foreach (var header in trace.RequestHeaders.Concat(trace.ResponseHeaders))
        {
            objects++;
            characters += header.Name.Length + header.Value.Length;
        }

        foreach (var step in trace.Steps)
        {
            objects += 1 + step.Changes.Count + step.Events.Count;
            characters += step.Changes.Sum(change => LengthOf(change.From) + LengthOf(change.To));
            characters += step.Events.Sum(traceEvent => LengthOf(traceEvent.Detail));
        }

        return (2 * characters) + (100 * objects);
    }

    private static int LengthOf(string? text) => text?.Length ?? 0;

    internal sealed class Entry(Trace trace)
    {
        public Trace Trace { get; set; } = trace;

        public long Bytes { get; set; }

        public bool Dropped { get; set; }

        public TaskCompletionSource Completed { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
