namespace Throughline.Inspector.Order.Model;

/// <summary>Where a piece of a stage's code stands in relation to its call to "next".</summary>
internal enum Timing
{
    Before,

    /// <summary>On a path that never calls "next".</summary>
    Instead,

    After,

    /// <summary>In a <c>finally</c> block around "next".</summary>
    Finally,

    /// <summary>In an <c>OnStarting</c> callback.</summary>
    Starting,
}

internal enum EffectKind
{
    /// <summary>The detail is a <see cref="RequestData"/>.</summary>
    Reads,

    /// <summary>Reads the <see cref="RequestData"/> once it has decided to refuse, as to choose 401 or 403.</summary>
    ReadsWhileRefusing,

    /// <summary>Asks whether the <see cref="RequestData"/> in the detail is there.</summary>
    ChecksFor,

    /// <summary>The detail is a <see cref="RequestData"/>.</summary>
    Provides,

    /// <summary>The detail is the type of the metadata.</summary>
    ReadsMetadata,

    ReadsStatus,

    /// <summary>The detail is the status, or null if the code does not show it.</summary>
    SetsStatus,

    SetsHeader,

    /// <summary>Mentions the one of <see cref="SecurityHeaders"/> in the detail.</summary>
    NamesHeader,

    WritesBody,
    AcceptsSocket,

    /// <summary>Writes to a log or a metric.</summary>
    Records,

    /// <summary>Has a <c>catch</c> block around "next".</summary>
    Catches,

    /// <summary>Has a <c>catch</c> block around "next" that can end without throwing.</summary>
    Swallows,

    /// <summary>Has a <c>catch</c> block around "next" that leaves the response a success.</summary>
    HidesFailure,

    /// <summary>The detail is the <see cref="PathTests"/> of one method.</summary>
    TestsPath,

    /// <summary>The detail is an <see cref="AppAction"/>.</summary>
    Does,
}

/// <summary>What counts only in the app's own code. Most libraries do these somewhere, and harmlessly.</summary>
internal enum AppAction
{
    ReadsCulture,
    SetsCulture,
    ParsesBody,
    TakesBodyBytes,
    SetsCookie,
    Answers,
    Throws,
    ReadsQuery,
    ComparesPath,
    AllowsOrigin,
    UsesAntiforgery,

    /// <summary>Throws, aborts, or leaves the request to code that is not read, which may answer it.</summary>
    HandsOver,
}

/// <summary>One thing that a stage's code may do.</summary>
internal sealed record Effect(EffectKind Kind, object? Detail = null, Timing Timing = Timing.Instead);
