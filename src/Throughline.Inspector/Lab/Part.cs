using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Lab;

/// <summary>Code together with its own text, as the compiler saw it, so that what the lab shows is what it runs.</summary>
internal sealed class Code<T>(Action<T> run, [CallerArgumentExpression(nameof(run))] string text = "")
{
    public Action<T> Run => run;

    /// <summary>The lambda's body as a statement, moved to the left margin.</summary>
    public string[] Lines { get; } = Unindent((text[(text.IndexOf("=>", StringComparison.Ordinal) + 2)..].Trim() + ';').ReplaceLineEndings("\n").Split('\n'));

    private static string[] Unindent(string[] lines)
    {
        var indent = lines.Skip(1).Where(line => line != "").Min(line => (int?)line.AsSpan().IndexOfAnyExcept(' ')) ?? 0;
        return [lines[0], .. lines.Skip(1).Select(line => line[Math.Min(indent, line.Length)..])];
    }
}

/// <summary>A stage that the learner can place, with the services and endpoints that give it something to do.</summary>
internal sealed record Part(string Id, string Name, Code<IApplicationBuilder> Stage)
{
    public Code<IServiceCollection>[] Services { get; init; } = [];

    public Code<Microsoft.AspNetCore.Routing.IEndpointRouteBuilder>[] Endpoints { get; init; } = [];
}
