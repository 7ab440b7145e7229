using System.Reflection;

namespace Throughline.Inspector.Stages;

/// <param name="File">The file's name, without its folders.</param>
internal sealed record SourceLine(string File, int Line)
{
    /// <summary>The way to the file from the app's project, with forward slashes.</summary>
    public string Path { get; init; } = File;
}

/// <summary>One piece of middleware in the built pipeline.</summary>
internal sealed class Stage(Stage? parent, bool isImplicit)
{
    /// <summary>The kind of a middleware class that is not part of ASP.NET Core.</summary>
    public const string Custom = nameof(Custom);

    /// <summary>The kind of a lambda or method that was passed to <c>Use</c>.</summary>
    public const string Inline = nameof(Inline);

    /// <summary>Its place among all the stages, those in branches too.</summary>
    public int Index { get; set; }

    /// <summary>The stage whose branch this one is in.</summary>
    public Stage? Parent => parent;

    /// <summary>Added by the host, with no line in the app.</summary>
    public bool IsImplicit => isImplicit;

    /// <summary>
    /// Whether routing runs again when this stage changes the path. It does in a WebApplication,
    /// outside any branch.
    /// </summary>
    public bool CanReroute { get; init; }

    /// <summary>
    /// The routing stage that runs this one after its match, as the host arranges from .NET 11 on. Such a
    /// stage runs again whenever the request is routed again.
    /// </summary>
    public Stage? RunsInside { get; init; }

    public List<Stage> Branch { get; } = [];

    /// <summary>
    /// What it is, however it was added: <c>Routing</c>, <c>Map</c>, <c>Run</c>, <see cref="Inline"/>,
    /// <see cref="Custom"/> and so on.
    /// </summary>
    public string Kind { get; set; } = Inline;

    public string Name { get; set; } = Inline;

    /// <summary>The middleware object, where one instance serves every request.</summary>
    public object? Instance { get; set; }

    /// <summary>Whether the app's own code made <see cref="Instance"/>, and not UseMiddleware.</summary>
    public bool IsBuiltByHand { get; set; }

    /// <summary>What the app passed to UseMiddleware for the constructor. Not known inside a branch.</summary>
    public object?[] Arguments { get; set; } = [];

    /// <summary>Why UseMiddleware could not build it. Only a check goes on after that.</summary>
    public string? BuildFailure { get; set; }

    /// <summary>The method that handles a request.</summary>
    public MethodInfo? Code { get; set; }

    /// <summary>What <see cref="Code"/> has captured, where it is a lambda.</summary>
    public object? Closure { get; set; }

    /// <summary>The class and the lambdas by which its call is recognized in the app's code.</summary>
    public List<MemberInfo> Marks { get; } = [];

    public SourceLine? Source { get; set; }

    /// <summary>The line in the app's main file that added it, directly or through a helper.</summary>
    public int? Anchor { get; set; }

    /// <summary>This stage, then every stage in its branch, however deep.</summary>
    public IEnumerable<Stage> WithBranches() =>
        Branch.SelectMany(stage => stage.WithBranches()).Prepend(this);
}
