using System.Text.Json.Serialization;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints;

/// <summary>One thing that answers requests: an endpoint, a folder of files, a branch or a middleware.</summary>
internal sealed record EndpointRow
{
    /// <summary>One of <see cref="EndpointKind"/>.</summary>
    public required string Kind { get; init; }

    /// <summary>Empty if it takes any method.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>Starts with a slash.</summary>
    public required string Route { get; init; }

    /// <summary>Empty if it answers on any host.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    /// <summary>Such as <c>OrdersController.Delete</c>. It holds no line number and no compiler-made name.</summary>
    public required string Handler { get; init; }

    public SourceLine? Source { get; init; }

    /// <summary>One of <see cref="AccessLevel"/>.</summary>
    public required string Access { get; init; }

    /// <summary>What a caller needs, in words. Null if the framework asks for nothing.</summary>
    public string? Requires { get; init; }

    /// <summary>What decided <see cref="Access"/>, such as "[Authorize] on OrdersController".</summary>
    public IReadOnlyList<string> AccessFrom { get; init; } = [];

    /// <summary>The stages and filters whose own code may refuse a request.</summary>
    public IReadOnlyList<string> MayRefuse { get; init; } = [];

    // Each policy is its name or a few words, and null if there is none.
    public string? Cors { get; init; }

    public string? Antiforgery { get; init; }

    public string? RateLimit { get; init; }

    public string? Cache { get; init; }

    public string? Timeout { get; init; }

    /// <summary>A path that matches the route. Null if none could be made.</summary>
    public string? ExamplePath { get; init; }

    /// <summary>Null for a row that routing does not know, and outside the app's process.</summary>
    [JsonIgnore]
    public Endpoint? Endpoint { get; init; }

    /// <summary>The stage that answers, for a row with no endpoint.</summary>
    [JsonIgnore]
    public Stage? Stage { get; init; }
}
