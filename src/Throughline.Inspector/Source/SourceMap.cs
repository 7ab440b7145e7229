using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>Ties the built pipeline to the lines that made it. Its one file is the only source that the inspector ever serves.</summary>
internal sealed partial class SourceMap(CallScanner scanned)
{
    public string? File => scanned.MainFile?.File;

    public string[]? Lines => scanned.MainFile?.Text;

    public IReadOnlySet<string> Calls => scanned.Calls;

    public static SourceMap? Locate(MethodBase? caller, IReadOnlyList<Stage> stages)
    {
        if (caller is null)
        {
            return null;
        }

        try
        {
            using var symbols = new Symbols();
            var scanner = new CallScanner(symbols);
            Match(stages.Where(stage => stage is { Parent: null, IsImplicit: false }), scanner.Scan(caller));
            return new SourceMap(scanner);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException or BadImageFormatException or TypeLoadException)
        {
            // Lines are a convenience. The stages and traces are whole without them.
            return null;
        }
    }

    /// <summary>The line that mapped an endpoint, known by its handler or by the one call that maps its kind.</summary>
    public int? LineOf(Endpoint? endpoint)
    {
        var metadata = endpoint?.Metadata ?? EndpointMetadataCollection.Empty;
        var call = metadata.GetMetadata<ControllerActionDescriptor>() is not null ? "Controller"
            : metadata.GetMetadata<PageActionDescriptor>() is not null ? "RazorPages"
            : metadata.GetMetadata<StaticAssetDescriptor>() is not null ? "StaticAssets"
            : endpoint?.DisplayName?.StartsWith("gRPC", StringComparison.Ordinal) == true ? "GrpcService"
            : endpoint?.DisplayName == "Health checks" ? "HealthChecks"
            : null;
        var handler = metadata.GetMetadata<MethodInfo>();
        return endpoint is not RouteEndpoint ? null : scanned.Endpoints
            .Find(mapped => call is null ? handler is not null && mapped.Handler == handler : mapped.Site.Method.Contains(call, StringComparison.Ordinal))
            .Site?.Anchor;
    }

    // Stages and additions are in the same order, but an addition under an "if" may have no stage.
    private static void Match(IEnumerable<Stage> stages, List<Addition> additions)
    {
        var last = -1;
        foreach (var stage in stages)
        {
            var at = additions.FindIndex(last + 1, addition => addition.Made(stage));
            if (at < 0 && stage.Kind is Stage.Inline or "UseWhen")
            {
                // Inside a branch, a lambda that wraps "next" leaves no mark. It can only be the next one written.
                at = stage.Parent is null ? -1 : additions.FindIndex(last + 1, addition => addition.Mark is not Type);
            }

            if (at >= 0)
            {
                last = at;
                Place(stage, additions[at].Site);
                Match(stage.Branch, additions[at].Branch);
            }
        }
    }

    private static void Place(Stage stage, CallSite? site)
    {
        if (site is null)
        {
            return;
        }

        (stage.Source, stage.Anchor) = (new SourceLine(site.Statement.File, site.Line), site.Anchor);
        if (stage.Kind == "StatusCodePages" && site.Method.StartsWith("UseStatusCodePages", StringComparison.Ordinal))
        {
            stage.Name = site.Method["Use".Length..];
        }
        else if (stage.Name == Stage.Inline)
        {
            var comment = site.Statement.Text?.Take(site.Line - 1).Reverse().TakeWhile(line => line.Trim() != "" && !line.Contains(".Use", StringComparison.Ordinal))
                .Select(line => NamingComment().Match(line)).FirstOrDefault(match => match.Success);
            stage.Name = comment?.Groups[1].Value
                ?? (site.Method == "Use" ? $"Inline ({site.Statement.File}:{site.Line})" : site.Method.StartsWith("Use", StringComparison.Ordinal) ? site.Method[3..] : site.Method);
        }
    }

    /// <summary>A comment such as <c>// Timing: …</c> above a lambda names it.</summary>
    [GeneratedRegex(@"^\s*// ([A-Z][a-z]\w*):")]
    private static partial Regex NamingComment();
}
