using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>One visit to a stage, while the request is still running. Times are stopwatch ticks.</summary>
internal sealed class Step(Stage stage, Step? parent, int pass)
{
    public Stage Stage => stage;

    public Step? Parent => parent;

    public int Pass => pass;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>When the probe began its own work, which is nobody's time.</summary>
    public long Probed { get; init; }

    public long Started { get; set; }

    public long Ended { get; set; }

    public int Children { get; set; }

    public long ChildTicks { get; set; }

    public CountingBody? Body { get; set; }

    /// <summary>Whether this step put <see cref="Body"/> in place, and so must take it away.</summary>
    public bool OwnsBody { get; set; }

    public long BytesAtEntry { get; set; }

    public long ChildBytes { get; set; }

    public Exception? Thrown { get; set; }

    /// <summary>The endpoint that had been chosen when the stage was entered.</summary>
    public Endpoint? Endpoint { get; init; }

    public List<Change> Changes { get; } = [];

    public List<Happening> Happenings { get; } = [];
}

/// <summary>Something inside a stage: a filter, a view, a query, a log line.</summary>
internal sealed class Happening(string kind, string name, int depth, long started)
{
    public string Kind => kind;

    public string Name => name;

    public int Depth => depth;

    public long Started { get; } = started;

    public long Ended { get; set; } = started;

    public string? Detail { get; set; }
}
