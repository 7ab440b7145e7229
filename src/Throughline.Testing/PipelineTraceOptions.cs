namespace Throughline.Testing;

/// <summary>Which stories a client writes by itself, and where.</summary>
public sealed class PipelineTraceOptions
{
    /// <summary>
    /// Gets the story of each unexpected answer, while the test that sent the request is running.
    /// Give it your test framework's output, such as <c>Console.WriteLine</c>. Nothing is written while it is null.
    /// </summary>
    public Action<string>? Output { get; set; }

    /// <summary>
    /// Picks the answers that go to <see cref="Output"/>. By default, those are the ones with a status of 400 or
    /// more, with a cause, or with a cause in a redirect that led to them.
    /// </summary>
    public Func<PipelineTrace, bool> IsUnexpected { get; set; } = trace =>
        trace.Status >= StatusCodes.Status400BadRequest
        || trace.Causes.Count > 0
        || trace.Redirects.Any(redirect => redirect.Causes.Count > 0);
}
