using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule CsrfRefusesCorsOrigin = new(
        "TL0060", "csrf-refuses-cors-origin", Warning,
        "The host's CSRF protection refuses a form that such an origin posts, with 400.",
        fix: "List the origins that you trust with your users' cookies, and call AllowCredentials(). "
        + "If the endpoint accepts no cookie, call DisableAntiforgery() on it instead.",
        when: "On .NET 11 with no `UseAntiforgery`, CORS lets another origin call an endpoint that takes a form, but "
        + "neither the endpoint's policy nor the default one has listed origins and `AllowCredentials`",
        varies: "note if a policy for the whole app allows any origin");

    public static readonly Rule UntestedRuntime = new(
        "TL0061", "untested-runtime", Note,
        "Its host may add or move stages, so findings about the host's stages, or a missing one, are only notes.",
        fix: "Update the package.",
        when: "The app runs on a newer .NET than any that the inspector was tested on")
    {
        Experiment = null,
    };
}
