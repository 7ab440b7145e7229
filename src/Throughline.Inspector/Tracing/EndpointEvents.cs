using System.Reflection;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Says what code is behind an endpoint that publishes no events: a minimal API, a Blazor page, a hub or
/// a gRPC method. The endpoint's metadata tells.
/// </summary>
internal static class EndpointEvents
{
    private const string GrpcMetadata = "GrpcMethodMetadata";

    // Each is at the index of its number.
    private static readonly string[] GrpcStatuses =
    [
        "OK", "Cancelled", "Unknown", "InvalidArgument", "DeadlineExceeded", "NotFound", "AlreadyExists",
        "PermissionDenied", "ResourceExhausted", "FailedPrecondition", "Aborted", "OutOfRange",
        "Unimplemented", "Internal", "Unavailable", "DataLoss", "Unauthenticated",
    ];

    /// <summary>An event as long as the step, or null if it ran no such endpoint.</summary>
    public static PendingEvent? Of(Step step)
    {
        if (!step.RanEndpoint)
        {
            return null;
        }

        var endpoint = step.EndpointAtExit!;
        var metadata = endpoint.Metadata;
        if (metadata.GetMetadata<ComponentTypeMetadata>() is { } page)
        {
            return Describe(step, EventKinds.Component, StageNames.NameOf(page.Type), "Blazor page", page.Type);
        }

        if (metadata.GetMetadata<HubMetadata>() is { } hub)
        {
            var detail = metadata.GetMetadata<NegotiateMetadata>() is null ? "connection" : "negotiation";
            return Describe(step, EventKinds.Hub, StageNames.NameOf(hub.HubType), detail, hub.HubType);
        }

        if (endpoint.FindMetadata(GrpcMetadata) is { } grpc)
        {
            return DescribeGrpc(step, grpc);
        }

        var isMvc = metadata.GetMetadata<ActionDescriptor>() is not null;
        if (!isMvc && metadata.GetMetadata<MethodInfo>() is { } handler)
        {
            return Describe(step, EventKinds.Endpoint, EndpointNames.Of(endpoint), "minimal API", handler);
        }

        return null;
    }

    /// <summary>A gRPC call that fails still has the HTTP status 200. Its own status is in a trailer.</summary>
    public static string? ReadGrpcFailure(HttpContext context)
    {
        var response = context.Response;
        if (response.ContentType?.StartsWith("application/grpc", StringComparison.Ordinal) != true)
        {
            return null;
        }

        // A call that sent no message has it in a header.
        var status = (string?)response.Headers.GrpcStatus
            ?? context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers?.GrpcStatus;
        if (!int.TryParse(status, out var number) || number == 0)
        {
            return null;
        }

        return $"the gRPC status {GrpcStatuses.ElementAtOrDefault(number) ?? status}";
    }

    private static PendingEvent? DescribeGrpc(Step step, object metadata)
    {
        var name = FrameworkState.PropertyIfAny(FrameworkState.PropertyIfAny(metadata, "Method"), "Name") as string;
        if (name is null || FrameworkState.PropertyIfAny(metadata, "ServiceType") is not Type service)
        {
            return null;
        }

        var code = Array.Find(service.GetMethods(), method => method.Name == name);
        var detail = step.Failure is null ? "gRPC method" : $"gRPC method: ended with {step.Failure}";
        return Describe(step, EventKinds.Grpc, $"{StageNames.NameOf(service)}.{name}", detail, code);
    }

    private static PendingEvent Describe(Step step, string kind, string name, string detail, MemberInfo? code) =>
        new(kind, name, depth: 0, step.Started) { Ended = step.Ended, Detail = detail, Code = code };
}
