namespace Throughline.Inspector.Order.Model;

/// <summary>What one stage puts on a request for the stages below it to read.</summary>
internal enum RequestData
{
    User,
    Endpoint,
    RouteValues,
    Scheme,
    ClientAddress,
    Session,
    Upgrade,
}

/// <summary>What a stage that records the status records when a stage below it throws.</summary>
internal enum FailureRecord
{
    /// <summary>The exception skips the code that records.</summary>
    Nothing,

    /// <summary>It reads the status in a <c>finally</c> block, where that is still 200.</summary>
    UnsetStatus,

    /// <summary>It catches the exception, and can only take it for a 500.</summary>
    ServerError,
}

/// <summary>What a stage does with a request. Whatever could not be learned is false or empty.</summary>
internal sealed record StageModel
{
    public static StageModel Unknown { get; } = new();

    /// <summary>Whether its code is the app's own, and not a library's.</summary>
    public bool IsOwn { get; init; }

    /// <summary>What the app's own code does before it calls "next", or instead of calling it.</summary>
    public HashSet<AppAction> Actions { get; init; } = [];

    /// <summary>What it reads before it calls "next", or instead of calling it.</summary>
    public HashSet<RequestData> Needs { get; init; } = [];

    /// <summary>The needs that it can do without, as when it looks again on the way back.</summary>
    public HashSet<RequestData> CanDoWithout { get; init; } = [];

    /// <summary>What it reads only to write its error message, after it has decided to refuse the request.</summary>
    public HashSet<RequestData> ReadsWhileRefusing { get; init; } = [];

    /// <summary>The types that it looks for in the endpoint's metadata.</summary>
    public HashSet<Type> Metadata { get; init; } = [];

    public HashSet<RequestData> Provides { get; init; } = [];

    /// <summary>Whether it answers some requests with content of its own.</summary>
    public bool Serves { get; init; }

    public bool Redirects { get; init; }

    public bool AcceptsSockets { get; init; }

    /// <summary>The statuses, such as 403, with which it turns a request away.</summary>
    public HashSet<int> Refusals { get; init; } = [];

    public bool Refuses => Refusals.Count > 0;

    public bool Answers => Serves || Redirects || Refuses;

    /// <summary>Whether it has no "next" to call.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>Whether it logs or counts the status that comes back.</summary>
    public bool Reports { get; init; }

    public FailureRecord OnFailure { get; init; }

    /// <summary>Whether it answers in place of an exception from below.</summary>
    public bool HandlesExceptions { get; init; }

    /// <summary>Whether no exception from below gets past it.</summary>
    public bool CatchesEverything { get; init; }

    /// <summary>Whether it catches an exception from below, and leaves the response a success.</summary>
    public bool HidesFailures { get; init; }

    /// <summary>The tests of the path by which it decides whether to call "next".</summary>
    public List<PathTests> PathTests { get; init; } = [];

    /// <summary>Whether it may put a status other than 500 on what comes back.</summary>
    public bool ChoosesStatus { get; init; }

    /// <summary>Whether it adds headers to the responses of the stages below it.</summary>
    public bool Decorates { get; init; }

    /// <summary>Whether it adds them only in an <c>OnStarting</c> callback.</summary>
    public bool DecoratesAtStart { get; init; }

    /// <summary>Those of <see cref="SecurityHeaders"/> that it adds.</summary>
    public List<string> ProtectiveHeaders { get; init; } = [];
}
