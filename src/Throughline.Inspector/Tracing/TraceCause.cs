using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Why a request got a surprising answer.</summary>
/// <param name="Kind">A stable name for scripts, such as <c>route-constraint</c>.</param>
/// <param name="Stage">The name of the stage that decided.</param>
/// <param name="Message">The fact, with the actual values on both sides.</param>
/// <param name="Fix">What to change.</param>
internal sealed record TraceCause(string Kind, string Stage, string Message, string Fix)
{
    /// <summary>The line of the app to look at, if it is known.</summary>
    public SourceLine? Source { get; init; }

    /// <summary>A chapter of the course, or a page of Microsoft's documentation.</summary>
    public string? Link { get; init; }
}
