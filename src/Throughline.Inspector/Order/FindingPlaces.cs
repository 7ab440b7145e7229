using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order;

/// <summary>Gives a line to each finding whose rule gave it none.</summary>
internal sealed class FindingPlaces(IReadOnlyList<Stage> stages, SourceMap? source)
{
    private readonly CodeLines _codeLines = new();

    /// <param name="path">A page's path from the project, such as <c>/Pages/Index.cshtml</c>.</param>
    public static SourceLine TopOfPage(string path) =>
        new(Path.GetFileName(path), Line: 1) { Path = path.TrimStart('/') };

    public Finding Place(Finding finding) =>
        finding.At(finding.Source ?? LineOf(finding.Endpoint) ?? LineOfStage(finding));

    private SourceLine? LineOf(Endpoint? endpoint)
    {
        if (endpoint?.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
        {
            return _codeLines.Of(action.MethodInfo) ?? source?.SourceOf(endpoint);
        }

        // A library's page has no file in the app.
        var page = endpoint?.Metadata.GetMetadata<CompiledPageActionDescriptor>();
        if (page?.PageTypeInfo?.Assembly.EntryPoint is not null)
        {
            return TopOfPage(page.RelativePath);
        }

        if (endpoint is RouteEndpoint hub && hub.Has<HubMetadata>())
        {
            return source?.LineOfCall("MapHub", hub.Path().Replace("/negotiate", ""));
        }

        return source?.SourceOf(endpoint) ?? _codeLines.Of(endpoint?.Metadata.GetMetadata<MethodInfo>());
    }

    /// <summary>A stage that is missing has no line, so its finding goes to the top of the pipeline.</summary>
    private SourceLine? LineOfStage(Finding finding)
    {
        var named = finding.Stages.SelectMany(name => stages.Where(stage => stage.Name == name));
        return named.Concat(stages).FirstOrDefault(stage => stage.Source is not null)?.Source;
    }
}
