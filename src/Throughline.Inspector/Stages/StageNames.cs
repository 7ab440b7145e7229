using System.Reflection;
using Microsoft.AspNetCore.Builder.Extensions;

namespace Throughline.Inspector.Stages;

/// <summary>Works out what a stage is from the factory that the app added and the delegate that it made.</summary>
internal static class StageNames
{
    // Any other stock class is named for its call, plus "Middleware".
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["EndpointRouting"] = "Routing",
        ["Rewrite"] = "Rewriter",
        ["StaticFile"] = "StaticFiles",
        ["RateLimiting"] = "RateLimiter",
        ["WebSocket"] = "WebSockets",
        ["UsePathBase"] = "PathBase",
        ["HealthCheck"] = "HealthChecks",
    };

    /// <param name="factory">Null inside a branch, which is already built when the inspector meets it.</param>
    public static void Describe(Stage stage, Delegate? factory, RequestDelegate built)
    {
        if (factory is not null)
        {
            stage.Marks.Add(factory.Method);
        }

        stage.Code = built.Target is Probe ? null : built.Method;
        var wrappedBy = (factory ?? built).Method.WrittenIn();
        if (wrappedBy == typeof(RunExtensions))
        {
            DescribeRun(stage, built);
        }
        else if (wrappedBy == typeof(UseWhenExtensions))
        {
            stage.Name = stage.Kind = "UseWhen";
        }
        else if (wrappedBy == typeof(UseExtensions))
        {
            var inline = Closures.Captured(built.Target).Select(field => field.Value).OfType<Delegate>().First(value => value is not RequestDelegate);
            stage.Marks.Add(stage.Code = inline.Method);
            stage.Name = inline.Method.Name.StartsWith('<') ? Stage.Inline : inline.Method.Name;
        }
        else if (ClassOf(stage, factory, built) is { } type)
        {
            stage.Marks.Add(type);
            stage.Code = InvokeMethodOf(type);
            var name = type.Name.Split('`')[0];
            var stem = name.Split("Middleware")[0];
            stage.Kind = type.IsFramework() ? Irregular.GetValueOrDefault(stem, stem) : Stage.Custom;
            stage.Name = stage.Kind switch
            {
                Stage.Custom => name,
                "Map" => $"Map {Closures.Find<MapOptions>(stage.Instance)?.PathMatch}",
                var stock => stock,
            };
        }
    }

    public static void DescribeRun(Stage stage, RequestDelegate handler)
    {
        stage.Name = stage.Kind = "Run";
        stage.Marks.Add(handler.Method);
    }

    private static Type? ClassOf(Stage stage, Delegate? factory, RequestDelegate built)
    {
        // UseMiddleware hides the instance in a closure when InvokeAsync takes services, and has only a type for an IMiddleware.
        var viaUseMiddleware = built.Method.DeclaringType?.FullName?.StartsWith(typeof(UseMiddlewareExtensions).FullName!, StringComparison.Ordinal) == true;
        object?[] candidates = viaUseMiddleware ? [.. Closures.Captured(built.Target).Select(field => field.Value)] : [built.Target];
        stage.Instance = candidates.FirstOrDefault(IsMiddleware);
        return stage.Instance?.GetType()
            ?? (viaUseMiddleware ? Closures.Find<Type>(factory?.Target) ?? candidates.Select(Closures.Find<Type>).FirstOrDefault(type => type is not null) : null);
    }

    private static bool IsMiddleware(object? candidate) => candidate is not (null or Delegate or Probe) && InvokeMethodOf(candidate.GetType()) is not null;

    private static MethodInfo? InvokeMethodOf(Type type) => type.GetMethods(BindingFlags.Instance | BindingFlags.Public).FirstOrDefault(method =>
        method.Name is "Invoke" or "InvokeAsync" && method.GetParameters() is [var first, ..] && first.ParameterType == typeof(HttpContext));
}
