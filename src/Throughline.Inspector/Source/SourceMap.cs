using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>
/// Ties the built pipeline to the lines that made it, and decides which source the inspector serves.
/// </summary>
internal sealed class SourceMap(CallScanner scanner, Dictionary<Stage, CallSite> sites, AppAssemblies app)
{
    private readonly SourceFiles _files = new(scanner, sites.Values);

    /// <summary>The main file, which the listing starts from.</summary>
    public string? File => scanner.MainFile?.File;

    public string[]? Lines => Files[0].Lines;

    public IReadOnlyList<SourceFile> Files => _files.All;

    /// <inheritdoc cref="SourceFiles.Paths"/>
    public IReadOnlyList<string> Paths => _files.Paths;

    public AppAssemblies App => app;

    /// <inheritdoc cref="CallScanner.Calls"/>
    public IReadOnlySet<string> Calls => scanner.Calls;

    /// <summary>Reads the code that builds the pipeline, and gives each stage its line.</summary>
    /// <param name="caller">The method that called <c>UsePipelineInspector</c>, if one did.</param>
    /// <returns>Null if there is no such code, or it cannot be read.</returns>
    public static SourceMap? Locate(MethodBase? caller, IHostEnvironment environment, IReadOnlyList<Stage> stages)
    {
        try
        {
            using var symbols = new Symbols();
            var app = new AppAssemblies(environment.ApplicationName, caller);
            var appStages = stages.Where(stage => stage.Parent is null && !stage.IsImplicit).ToList();
            var search = new PipelineSearch(symbols, app, environment.EnvironmentName, appStages);
            var best = search.Run(caller);
            if (best is null)
            {
                return null;
            }

            var sites = best.Sites.Where(pair => !pair.Value.IsGuess).ToDictionary();
            StageLines.Place(sites, app);
            return new SourceMap(best.Scanner, sites, app);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Lines are a convenience. The stages and traces are whole without them, so nothing in
            // an assembly that cannot be read may stop the app.
            return null;
        }
    }

    /// <summary>The calls that lead to a stage, from the main file down. Empty if none is known.</summary>
    public List<SourceCall> CallsTo(Stage stage) =>
        sites.TryGetValue(stage, out var site) ? _files.CallsTo(site) : [];

    /// <summary>The calls that lead to an endpoint, as far as they are in files that are served.</summary>
    public List<SourceCall> CallsTo(Endpoint? endpoint)
    {
        var site = SiteOf(endpoint);
        return site is null ? [] : _files.CallsTo(site);
    }

    /// <summary>The call that mapped an endpoint, in whichever file it is.</summary>
    public SourceLine? SourceOf(Endpoint? endpoint) =>
        SiteOf(endpoint) is { } site ? site.Statement.At(site.Line) : null;

    /// <summary>The line of the main file that leads to an endpoint.</summary>
    public int? LineOf(Endpoint? endpoint) => SiteOf(endpoint)?.Anchor;

    /// <summary>The line of a call such as <c>MapHealthChecks</c>. The route tells several of them apart.</summary>
    public SourceLine? LineOfCall(string method, string route)
    {
        var calls = scanner.Endpoints
            .Select(call => call.Site)
            .Where(site => site.Method == method && site.Ran != Ran.No)
            .DistinctBy(site => (site.Statement.Path, site.Line))
            .ToList();
        if (calls.Count > 1)
        {
            // A group may have put more in front of what the call names.
            var ending = route.Split('/')[^1] + '"';
            calls.RemoveAll(site => site.Statement.Text?.ElementAtOrDefault(site.Line - 1)?.Contains(ending) != true);
        }

        return calls is [var only] ? only.Statement.At(only.Line) : null;
    }

    /// <summary>
    /// The call that mapped an endpoint, known by the call for its kind or by its handler.
    /// </summary>
    private CallSite? SiteOf(Endpoint? endpoint)
    {
        if (endpoint is not RouteEndpoint)
        {
            return null;
        }

        var word = WordInMapCall(endpoint);
        if (word is not null)
        {
            return SiteOfFirst(call => call.Site.Method.Contains(word, StringComparison.Ordinal));
        }

        var handler = endpoint.Metadata.GetMetadata<MethodInfo>();
        if (handler is not null)
        {
            return SiteOfFirst(call => call.Handler == handler);
        }

        return null;
    }

    private CallSite? SiteOfFirst(Predicate<EndpointCall> match)
    {
        // Of several calls that may have run, none can be named.
        var calls = scanner.Endpoints.FindAll(call => match(call) && call.Site.Ran != Ran.No);
        return calls is [var only] ? only.Site : calls.Find(call => call.Site.Ran == Ran.Yes)?.Site;
    }

    /// <summary>
    /// Part of the name of the call that maps such an endpoint, as in <c>MapRazorPages</c>.
    /// </summary>
    private static string? WordInMapCall(Endpoint endpoint)
    {
        if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is not null)
        {
            return "Controller";
        }

        if (endpoint.Metadata.GetMetadata<PageActionDescriptor>() is not null)
        {
            return "RazorPages";
        }

        if (endpoint.Metadata.Any(item => item.GetType().Name == "StaticAssetDescriptor"))
        {
            return "StaticAssets";
        }

        var name = endpoint.DisplayName ?? "";
        if (name.StartsWith("gRPC", StringComparison.Ordinal))
        {
            return "GrpcService";
        }

        if (name == "Health checks")
        {
            return "HealthChecks";
        }

        return null;
    }
}
