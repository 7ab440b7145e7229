using Microsoft.AspNetCore.Localization;

namespace WebApp.Localization;

/// <summary>
/// Routing forgets the current route values when a link leads to another action, <c>{culture}</c> among them.
/// This puts it back, so that no link or redirect has to name it.
/// </summary>
public sealed class CultureLinkGenerator(LinkGenerator inner) : LinkGenerator
{
    /// <summary>Wraps the stock generator. Its class is internal, so it is found by its registration.</summary>
    public static void Decorate(IServiceCollection services)
    {
        var stock = services.Last(service => service.ServiceType == typeof(LinkGenerator)).ImplementationType!;
        services.AddSingleton<LinkGenerator>(provider =>
            new CultureLinkGenerator((LinkGenerator)ActivatorUtilities.CreateInstance(provider, stock)));
    }

    public override string? GetPathByAddress<TAddress>(
        HttpContext httpContext, TAddress address, RouteValueDictionary values,
        RouteValueDictionary? ambientValues = null, PathString? pathBase = null,
        FragmentString fragment = default, LinkOptions? options = null) =>
        WithCulture(httpContext, values, all =>
            inner.GetPathByAddress(httpContext, address, all, ambientValues, pathBase, fragment, options));

    public override string? GetUriByAddress<TAddress>(
        HttpContext httpContext, TAddress address, RouteValueDictionary values,
        RouteValueDictionary? ambientValues = null, string? scheme = null, HostString? host = null,
        PathString? pathBase = null, FragmentString fragment = default, LinkOptions? options = null) =>
        WithCulture(httpContext, values, all =>
            inner.GetUriByAddress(httpContext, address, all, ambientValues, scheme, host, pathBase, fragment, options));

    public override string? GetPathByAddress<TAddress>(
        TAddress address, RouteValueDictionary values,
        PathString pathBase = default, FragmentString fragment = default, LinkOptions? options = null) =>
        WithCulture(null, values, all => inner.GetPathByAddress(address, all, pathBase, fragment, options));

    public override string? GetUriByAddress<TAddress>(
        TAddress address, RouteValueDictionary values, string scheme, HostString host,
        PathString pathBase = default, FragmentString fragment = default, LinkOptions? options = null) =>
        WithCulture(null, values, all =>
            inner.GetUriByAddress(address, all, scheme, host, pathBase, fragment, options));

    private static string? WithCulture(
        HttpContext? context, RouteValueDictionary values, Func<RouteValueDictionary, string?> makeLink)
    {
        if (values.ContainsKey(CultureRoutes.Key))
        {
            return makeLink(values);
        }

        var culture = context?.Features.Get<IRequestCultureFeature>()?.RequestCulture.UICulture.Name
            ?? context?.Request.FindCulture()
            ?? Cultures.Names[0];
        var link = makeLink(new RouteValueDictionary(values) { [CultureRoutes.Key] = culture });

        // A route with no {culture}, such as one under /api, puts the spare value in its query string.
        var isSpare = link is not null
            && (link.Contains($"?{CultureRoutes.Key}=") || link.Contains($"&{CultureRoutes.Key}="));
        return isSpare ? makeLink(values) : link;
    }
}
