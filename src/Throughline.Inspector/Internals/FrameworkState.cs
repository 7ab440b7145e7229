using System.Collections;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.FileProviders;

namespace Throughline.Inspector.Internals;

/// <summary>
/// What the framework keeps private. An object of another kind gives null. One of the right kind that lacks
/// the member is a miss, and throws: so call these inside <see cref="CheckGaps.Attempt"/>, as every rule is.
/// </summary>
internal static class FrameworkState
{
    /// <summary>The options of a stock middleware, whose class is named like them.</summary>
    public static T? OptionsOf<T>(object? middleware)
        where T : class => Field<T>(middleware, typeof(T).Name.Replace("Options", "Middleware"));

    public static IExceptionHandler[] ExceptionHandlers(object? middleware) =>
        Field<IExceptionHandler[]>(middleware, "ExceptionHandlerMiddleware") ?? [];

    public static IFileProvider? FileProvider(object? middleware) =>
        Field<IFileProvider>(middleware, "StaticFileMiddleware");

    public static PathString PathBase(object? middleware) => Field<PathString>(middleware, "UsePathBaseMiddleware");

    public static IEnumerable<Endpoint> Endpoints(object? middleware) =>
        Field<EndpointDataSource>(middleware, "EndpointRoutingMiddleware")?.Endpoints ?? [];

    public static string? CorsPolicyName(object? middleware) => Field<string>(middleware, nameof(CorsMiddleware));

    public static CorsPolicy? CorsPolicy(object? middleware) => Field<CorsPolicy>(middleware, nameof(CorsMiddleware));

    public static bool HasPolicies(CorsOptions cors) => Field<IDictionary>(cors, nameof(CorsOptions))?.Count > 0;

    /// <summary>The policy that <c>UseCors</c> was given, built or by name, or else the default one.</summary>
    public static CorsPolicy? PolicyOfUseCors(object? middleware, CorsOptions cors) =>
        Field<CorsPolicy>(middleware, "CorsMiddleware")
            ?? cors.GetPolicy(Field<string>(middleware, "CorsMiddleware") ?? cors.DefaultPolicyName);

    /// <summary>Goes by name, because the limiter for endpoints is in a field of the same type.</summary>
    public static bool HasGlobalLimiter(object? middleware)
    {
        var field = Closures.FieldsOf(middleware?.GetType()).FirstOrDefault(each => each.Name == "_globalLimiter")
            ?? throw Miss(middleware, "global limiter");
        return field.GetValue(middleware) is not null;
    }

    public static List<IOutputCachePolicy>? BasePolicies(OutputCacheOptions cache) =>
        Field<List<IOutputCachePolicy>>(cache, nameof(OutputCacheOptions));

    public static IOutputCachePolicy PolicyOf(OutputCacheAttribute attribute) =>
        typeof(OutputCacheAttribute).GetMethod("BuildPolicy", Closures.AnyInstance)?.Invoke(attribute, null)
            as IOutputCachePolicy ?? throw Miss(attribute, "BuildPolicy");

    public static bool ListensInCode(KestrelServerOptions kestrel) =>
        Property<List<ListenOptions>>(kestrel, "CodeBackedListenOptions")?.Count > 0;

    public static List<ListenOptions> PortsInUse(KestrelServerOptions kestrel) =>
        Property<List<ListenOptions>>(kestrel, "OptionsInUse") ?? [];

    public static Dictionary<string, IAuthenticationHandler> HandlersUsed(IAuthenticationHandlerProvider? provider) =>
        Field<Dictionary<string, IAuthenticationHandler>>(provider, "AuthenticationHandlerProvider") ?? [];

    public static Task<AuthenticateResult>? AttemptOf(IAuthenticationHandler handler)
    {
        const string BaseClass = "AuthenticationHandler`1";

        // The cookie handler has a second such field, with the result from before its events had their say.
        var field = Closures.FieldsOf(handler.GetType()).FirstOrDefault(each =>
            each.DeclaringType?.Name == BaseClass && each.FieldType == typeof(Task<AuthenticateResult>));
        return field is null
            ? Field<Task<AuthenticateResult>>(handler, BaseClass)
            : (Task<AuthenticateResult>?)field.GetValue(handler);
    }

    public static IEndpointRouteBuilder? GroupOf(EndpointDataSource? source) =>
        Field<RouteGroupBuilder>(source, "GroupEndpointDataSource");

    /// <summary>The list of conventions of each minimal API in the source.</summary>
    public static IEnumerable<List<Action<EndpointBuilder>>> Conventions(EndpointDataSource? source) =>
        (Field<IList>(source, "RouteEndpointDataSource") ?? Array.Empty<object>()).Cast<object>()
            .Select(route => Property<List<Action<EndpointBuilder>>>(route, "Conventions")!);

    /// <summary>The app's own builder, if this is the host's component that builds it.</summary>
    public static IApplicationBuilder? AppBuiltBy(Delegate factory) =>
        factory.Method.DeclaringType?.DeclaringType == typeof(WebApplicationBuilder)
            ? Closures.ValuesOf(factory.Target).OfType<IApplicationBuilder>().FirstOrDefault()
            : null;

    /// <summary>The delegate that the app passed to <c>Use</c>. Its wrapper holds that and "next".</summary>
    public static Delegate InlineMiddleware(RequestDelegate built) =>
        Closures.ValuesOf(built.Target).OfType<Delegate>().FirstOrDefault(value => value is not RequestDelegate)
            ?? throw Miss(built.Target, "middleware");

    /// <summary>Null unless the handler is that of <c>UseStatusCodePagesWithReExecute</c>.</summary>
    public static string? ReExecutePath(Delegate? handler)
    {
        if (handler?.Method.WrittenIn() != typeof(StatusCodePagesExtensions))
        {
            return null;
        }

        // The other stock handlers capture the format of a body or of a redirect.
        var captured = Closures.Captured(handler.Target).ToList();
        var path = captured.Find(held => held.Field.Name == "pathFormat").Value as string;
        var isAnotherHandler = captured.Exists(held => held.Field.Name is "bodyFormat" or "locationFormat");
        return path is not null || isAnotherHandler ? path : throw Miss(handler.Target, "pathFormat");
    }

    /// <summary>Whether the value is of an internal class that lives in the assembly of the contract.</summary>
    public static bool IsStock<TContract>(object value, string className)
    {
        var stock = StockClasses<TContract>.ByName[className].FirstOrDefault()
            ?? throw new MissingMemberException(
                $"ASP.NET Core has no class {className} on .NET {Environment.Version}. Update the package.");
        return stock.IsInstanceOfType(value);
    }

    /// <summary>Whether the 404 at the end of every pipeline has left its mark.</summary>
    public static bool IsUnhandled(HttpContext context) =>
        context.Features.Get<IItemsFeature>()?.Items.ContainsKey("__RequestUnhandled") == true;

    /// <summary>A property that an internal type, or an event's payload, is known to have.</summary>
    public static T? Property<T>(object owner, string name)
    {
        var property = owner.GetType().GetProperty(name, Closures.AnyInstance) ?? throw Miss(owner, name);
        return (T?)property.GetValue(owner);
    }

    /// <summary>A property that only some objects have, so that its absence is no miss.</summary>
    public static object? PropertyIfAny(object? owner, string name) =>
        owner?.GetType().GetProperty(name)?.GetValue(owner);

    public static MissingMemberException Miss(object? owner, string member) =>
        new($"{owner?.GetType().Name} has no {member} where the inspector expects it, "
            + $"on .NET {Environment.Version}. Update the package.");

    /// <summary>Finds a field by its type, so that renaming it breaks nothing.</summary>
    private static T? Field<T>(object? owner, string className)
    {
        var fields = Closures.FieldsOf(owner?.GetType());
        var isOfThatKind = Closures.WithBases(owner?.GetType())
            .Any(type => type.Name.StartsWith(className, StringComparison.Ordinal) && type.IsFramework());
        if (!isOfThatKind)
        {
            return default;
        }

        var found = fields.Select(field => field.GetValue(owner)).OfType<T>().ToList();
        var hasTheField = found.Count > 0 || fields.Any(field => field.FieldType == typeof(T));
        return hasTheField ? found.FirstOrDefault() : throw Miss(owner, typeof(T).Name);
    }

    private static class StockClasses<TContract>
    {
        public static readonly ILookup<string, Type> ByName =
            typeof(TContract).Assembly.GetTypes().ToLookup(type => type.Name);
    }
}
