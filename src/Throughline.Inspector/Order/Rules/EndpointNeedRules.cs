using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>An endpoint's own code, or an attribute on it, relies on a stage that it never meets.</summary>
internal static class EndpointNeedRules
{
    public static List<Finding> Check(FlatPipeline pipeline, AppDescription app) =>
    [
        .. SocketWithoutWebSockets(pipeline),
        .. SessionWithoutSession(pipeline),
        .. AttributeWithoutReader(pipeline, app),
    ];

    private static IEnumerable<Finding> SocketWithoutWebSockets(FlatPipeline pipeline)
    {
        var endpoints = EndpointsWithout(pipeline, StageKind.WebSockets);
        var own = endpoints.Find(endpoint => BehaviorOf(pipeline, endpoint).Has(EffectKind.AcceptsSocket));
        var onlyForSockets = endpoints.Find(IsOnlyForSockets);
        var endpoint = own
            ?? onlyForSockets
            ?? endpoints.Find(endpoint => endpoint.InnerStages().Exists(LooksForSocket));
        if (endpoint is null)
        {
            yield break;
        }

        // A library's endpoint may offer a socket that this app has no use for.
        var isUsed = onlyForSockets is not null || PublishesSubscriptions(pipeline);
        var forLibrary = isUsed ? FindingSeverity.Warning : FindingSeverity.Note;
        yield return Catalog.MissingMiddleware.ToFinding(
            $"The endpoint at {endpoint.Path()} takes WebSockets, but no stage on the way to it turns them on. "
            + "Every handshake fails.",
            [StageKind.WebSockets],
            own is null ? forLibrary : FindingSeverity.Error,
            fix: "Add app.UseWebSockets().").AtEndpoint(endpoint);
    }

    // The same code may serve both HTTP and sockets, so the endpoint's name has to say that it is for sockets.
    private static bool IsOnlyForSockets(Endpoint endpoint) =>
        endpoint.DisplayName?.Contains("WebSocket", StringComparison.Ordinal) == true
        && endpoint.InnerStages().Exists(LooksForSocket);

    private static bool LooksForSocket(Stage stage)
    {
        // Reading code takes time, and an assembly that accepts sockets has to refer to them.
        var references = stage.Code?.DeclaringType?.Assembly.GetReferencedAssemblies() ?? [];
        return references.Any(reference => reference.Name == "System.Net.WebSockets")
            && HiddenStages.CallsFrom(stage.Code!).Any(call => call.DeclaringType == typeof(WebSocketManager));
    }

    // Hot Chocolate's endpoint always offers a socket. Only its services say that something is sent on it.
    private static bool PublishesSubscriptions(FlatPipeline pipeline)
    {
        var services = pipeline.Services.GetService<IServiceProviderIsService>();
        return AppDomain.CurrentDomain.GetAssemblies()
            .Select(assembly => assembly.GetType("HotChocolate.Subscriptions.ITopicEventSender"))
            .Any(sender => sender is not null && services?.IsService(sender) == true);
    }

    private static IEnumerable<Finding> SessionWithoutSession(FlatPipeline pipeline)
    {
        var endpoint = EndpointsWithout(pipeline, StageKind.Session)
            .Find(endpoint => UsesSession(BehaviorOf(pipeline, endpoint)));
        bool ProvidesSession(Stage stage) => pipeline.ModelOf(stage).Provides.Contains(RequestData.Session);
        if (endpoint is not null && !pipeline.AllStages.Exists(ProvidesSession))
        {
            yield return Catalog.MissingMiddleware.ToFinding(
                $"The endpoint at {endpoint.Path()} uses the session, but no stage on the way to it loads one. "
                + "Using the session throws.",
                [StageKind.Session],
                fix: "Add services.AddSession() and app.UseSession().").AtEndpoint(endpoint);
        }
    }

    private static bool UsesSession(CodeBehavior handler) =>
        handler.Has(EffectKind.Reads, RequestData.Session) && !handler.Has(EffectKind.ChecksFor, RequestData.Session);

    private static List<RouteEndpoint> EndpointsWithout(FlatPipeline pipeline, string kind)
    {
        if (pipeline.AllStages.Exists(stage => stage.Kind == kind))
        {
            return [];
        }

        return [.. pipeline.Endpoints.OfType<RouteEndpoint>().Where(endpoint => !endpoint.RunsOwn(kind))];
    }

    /// <summary>What the app's own action, page handlers or lambda may do.</summary>
    private static CodeBehavior BehaviorOf(FlatPipeline pipeline, Endpoint endpoint)
    {
        var pageHandlers = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods ?? [];
        var handler = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo
            ?? endpoint.Metadata.GetMetadata<MethodInfo>()
            ?? endpoint.RequestDelegate?.Method;
        return pipeline.BehaviorOf(pageHandlers.Select(page => page.MethodInfo).Append(handler).OfType<MethodInfo>());
    }

    private static IEnumerable<Finding> AttributeWithoutReader(FlatPipeline pipeline, AppDescription app)
    {
        var endpointsByAttribute = pipeline.Endpoints
            .OfType<RouteEndpoint>()
            .SelectMany(endpoint => endpoint.Metadata.Select(item => (Type: item.GetType(), Endpoint: endpoint)))
            .GroupBy(pair => pair.Type, pair => pair.Endpoint)
            .Where(group => NeededMetadata.AsksForStage(group.Key));
        foreach (var group in endpointsByAttribute)
        {
            var attribute = group.Key;
            var endpoint = group.First();
            var readers = NeededMetadata.ReadersOf(attribute, pipeline).ToList();
            var stages = pipeline.AllStages.Concat(endpoint.InnerStages());
            bool IsReader(Stage stage) => stage.Marks.Any(readers.Contains) || pipeline.Reads(stage, attribute);
            if (readers.Count == 0 || stages.Any(IsReader))
            {
                continue;
            }

            // The app's own middleware may be behind an "if", in a helper of any name.
            var name = StageNames.NameOf(readers[0]);
            var mayBeSwitchedOff = attribute.Assembly == app.OwnAssembly
                || app.Source?.Calls.Contains($"Use{name.Replace("Middleware", "")}") == true;
            yield return Catalog.MissingMiddleware.ToFinding(
                $"The endpoint at {endpoint.Path()} has {attribute.Name}, but {name}, which reads that, "
                + "is not on the way to it. The attribute does nothing.",
                [name],
                mayBeSwitchedOff ? FindingSeverity.Note : FindingSeverity.Warning,
                fix: $"Add {name} below routing.").AtEndpoint(endpoint);
        }
    }
}
