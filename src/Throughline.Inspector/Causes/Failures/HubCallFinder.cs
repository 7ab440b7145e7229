using System.Reflection;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Failures.FailureWords;

namespace Throughline.Inspector.Causes.Failures;

/// <summary>Says why each call of a hub's method failed. SignalR tells the client only that it did.</summary>
internal sealed class HubCallFinder : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var hub = request.Steps.LastOrDefault()?.EndpointAtExit?.Metadata.GetMetadata<HubMetadata>()?.HubType;
        if (hub is null)
        {
            return [];
        }

        return request.Evidence.OfType<LogEvidence>()
            .Where(log => log.Category.StartsWith("Microsoft.AspNetCore.SignalR", StringComparison.Ordinal))
            .Select(log => Explain(log, hub, request))
            .OfType<TraceCause>();
    }

    private static TraceCause? Explain(LogEvidence log, Type hub, FinishedRequest request)
    {
        if (log["HubMethod"] is not string name)
        {
            return null;
        }

        var stage = StageOf(log.Step);
        var hubName = StageNames.NameOf(hub);
        switch (log.Event.Name)
        {
            // An unknown method fails when SignalR asks for the types of its parameters.
            case "UnknownHubMethod":
            case "InvalidHubParameters" when MethodNamed(name, hub) is null:
                var known = MethodsOf(hub).Select(NameForClients).DefaultIfEmpty("none");
                return new TraceCause(
                    "hub-method-unknown",
                    stage,
                    $"The client called {Quote(request.Redactor.Text(name))}, but {hubName} has no such method. "
                    + $"It has {string.Join(", ", known)}.",
                    "Correct the name in the client, or add a public method of that name to the hub.");

            case "InvalidHubParameters" when log.Exception is not null:
                return new TraceCause(
                    "hub-arguments",
                    stage,
                    $"The client's arguments do not fit {hubName}.{Signature(MethodNamed(name, hub)!)}. "
                    + $"SignalR says {Quote(log.Exception.SafeMessage(request.Redactor))}.",
                    "Send one argument for each parameter, of its type. An optional parameter needs one too.");

            case "HubMethodNotAuthorized":
                return new TraceCause(
                    "hub-method-refused",
                    stage,
                    $"The connection's user does not meet the [Authorize] on {hubName}.{name}.",
                    "Connect as a user who meets it. A connection keeps the user that it began with.");

            case "FailedInvokingHubMethod" or "ErrorDispatchingHubEvent" when log.Exception is not null:
                var line = AppFrames.LineOf(log.Exception, request.App);
                return new TraceCause(
                    "hub-method-threw",
                    stage,
                    $"{hubName}.{name} threw {Describe(log.Exception, line, request.Redactor)}",
                    "Mend what the message names. The client is shown the message only of a HubException.")
                {
                    Source = line,
                };

            default:
                return null;
        }
    }

    private static IEnumerable<MethodInfo> MethodsOf(Type hub) =>
        hub.GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method => !method.IsSpecialName)
            .Where(method => !method.GetBaseDefinition().DeclaringType!.IsAssignableFrom(typeof(Hub)));

    private static MethodInfo? MethodNamed(string name, Type hub) =>
        MethodsOf(hub).FirstOrDefault(
            method => NameForClients(method).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string NameForClients(MethodInfo method) =>
        method.GetCustomAttribute<HubMethodNameAttribute>()?.Name ?? method.Name;

    private static string Signature(MethodInfo method)
    {
        var parameters = method.GetParameters()
            .Select(parameter => $"{StageNames.NameOf(parameter.ParameterType)} {parameter.Name}");
        return $"{method.Name}({string.Join(", ", parameters)})";
    }
}
