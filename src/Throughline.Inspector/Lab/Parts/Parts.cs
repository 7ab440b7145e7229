using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Lab;

/// <summary>All that a lab app can be made of. The learner chooses parts, and never writes code.</summary>
internal static class Parts
{
    public const string EndpointsId = "endpoints";

    /// <summary>The endpoint that every lab app has.</summary>
    public static readonly Code<IEndpointRouteBuilder> Hello =
        new(app => app.MapGet("/hello", () => "Hello"));

    /// <summary>In a sound order, which says where a part that the learner adds belongs.</summary>
    public static List<Part> InOrder { get; } =
    [
        .. EdgeParts.All,
        .. PublicParts.All,
        .. FileParts.All,
        .. RequestParts.All,
        .. AuthenticationParts.All,
        .. GuardParts.All,
        .. ResponseParts.All,
        .. InlineParts.All,
        .. LibraryParts.All,
        .. WiringParts.All,
        .. BypassParts.All,
        new(EndpointsId, "Endpoint", new(app => app.UseEndpoints(_ => { }))),
        new("run", "Run", new(app => app.Run(http => http.Response.WriteAsync("Fallback")))),
    ];

    /// <summary>By id.</summary>
    public static Dictionary<string, Part> All { get; } = InOrder.ToDictionary(part => part.Id);

    public static int PlaceOf(string id) => InOrder.FindIndex(part => part.Id == id);
}
