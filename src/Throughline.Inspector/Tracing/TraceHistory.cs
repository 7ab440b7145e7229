namespace Throughline.Inspector.Tracing;

/// <summary>The latest traces, bounded in number and in bytes.</summary>
internal sealed class TraceHistory(int maxTraces, long maxBytes)
{
    private readonly Lock _gate = new();
    private readonly Queue<Entry> _entries = new();
    private long _bytes;

    public Entry Add(Trace started)
    {
        var entry = new Entry(started);
        lock (_gate)
        {
            _entries.Enqueue(entry);
            Weigh(entry);
        }

        return entry;
    }

    public void Complete(Entry entry, Trace trace)
    {
        lock (_gate)
        {
            entry.Trace = trace;
            Weigh(entry);
        }

        entry.Completed.TrySetResult();
    }

    public Trace[] NewestFirst()
    {
        lock (_gate)
        {
            return [.. _entries.Select(entry => entry.Trace).Reverse()];
        }
    }

    /// <summary>A client can have its response, and ask for the trace, before the server has quite finished. This waits a moment.</summary>
    public async Task<Trace?> FindAsync(string id)
    {
        Entry? found;
        lock (_gate)
        {
            found = _entries.FirstOrDefault(entry => entry.Trace.Id == id);
        }

        await (found?.Completed.Task ?? Task.CompletedTask).WaitAsync(TimeSpan.FromSeconds(3)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return found?.Trace;
    }

    private void Weigh(Entry entry)
    {
        if (entry.Dropped)
        {
            return;
        }

        _bytes -= entry.Bytes;
        _bytes += entry.Bytes = SizeOf(entry.Trace);
        while ((_entries.Count > maxTraces || _bytes > maxBytes) && _entries.TryDequeue(out var oldest))
        {
            _bytes -= oldest.Bytes;
            oldest.Dropped = true;
        }
    }

    // Two bytes a character, and a generous hundred for each object.
    private static long SizeOf(Trace trace)
    {
        long characters = trace.Path.Length + trace.Query.Length + (trace.Exception?.Message.Length ?? 0), objects = 5;
        foreach (var step in trace.Steps)
        {
            objects += 1 + step.Changes.Count + step.Events.Count;
            characters += step.Changes.Sum(change => (change.From?.Length ?? 0) + (change.To?.Length ?? 0)) + step.Events.Sum(happened => happened.Detail?.Length ?? 0);
        }

        return (2 * characters) + (100 * objects);
    }

    internal sealed class Entry(Trace trace)
    {
        public Trace Trace { get; set; } = trace;

        public long Bytes { get; set; }

        public bool Dropped { get; set; }

        public TaskCompletionSource Completed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
