namespace Throughline.Testing;

/// <summary>Why a request got a surprising answer.</summary>
public sealed class PipelineCause
{
    private readonly TraceCause _cause;

    internal PipelineCause(TraceCause cause) => _cause = cause;

    /// <summary>A name that does not change, such as <c>route-constraint</c>.</summary>
    public string Kind => _cause.Kind;

    /// <summary>The name of the stage that decided.</summary>
    public string Stage => _cause.Stage;

    /// <summary>The fact, with the actual values.</summary>
    public string Message => _cause.Message;

    /// <summary>What to change.</summary>
    public string Fix => _cause.Fix;

    /// <inheritdoc/>
    public override string ToString() => $"{Kind}: {Message} {Fix}";
}
