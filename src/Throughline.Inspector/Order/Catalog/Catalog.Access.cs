using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule AuthorizeOverridden = new(
        "TL0085", "authorize-overridden", Warning,
        "AllowAnonymous wins wherever it stands, so a visitor gets in.",
        fix: "Put AllowAnonymous only on the endpoints that are public.",
        when: "An endpoint asks for authorization, and its controller, base class, folder or group has "
        + "`AllowAnonymous`")
    {
        Experiment = null,
    };

    public static readonly Rule GlobalFilterMissesEndpoint = new(
        "TL0086", "global-filter-misses-endpoint", Warning,
        "An MVC filter runs only for controllers and Razor Pages, so a visitor gets in.",
        fix: "Set a fallback policy, or add RequireAuthorization() or AllowAnonymous() to the endpoint.",
        when: "The app has a global `AuthorizeFilter`, and one of its hubs or minimal APIs has no guard and no "
        + "`AllowAnonymous`")
    {
        Experiment = null,
    };
}
