using Microsoft.AspNetCore.Builder.Extensions;

namespace Throughline.Inspector.Stages;

/// <summary>
/// Works out what a stage is, from the factory that the app added and the delegate it built.
/// </summary>
internal static class StageNames
{
    // A stock class is usually named for its call: UseSession adds SessionMiddleware. These are not.
    private static readonly Dictionary<string, string> IrregularKinds = new()
    {
        ["EndpointRouting"] = StageKind.Routing,
        ["Rewrite"] = StageKind.Rewriter,
        ["StaticFile"] = StageKind.StaticFiles,
        ["RateLimiting"] = StageKind.RateLimiter,
        ["WebSocket"] = StageKind.WebSockets,
        ["UsePathBase"] = StageKind.PathBase,
        ["HealthCheck"] = "HealthChecks",
    };

    /// <param name="factory">Null inside a branch, which is already built when the inspector meets it.</param>
    public static void Describe(Stage stage, Delegate? factory, RequestDelegate built)
    {
        if (factory is not null)
        {
            stage.Marks.Add(factory.Method);
        }

        // A factory that returns "next" unchanged has built nothing: this is the next stage's probe.
        stage.Code = built.Target is IProbe ? null : built.Method;
        stage.Closure = built.Target;

        // Run, UseWhen and Use each wrap the app's code in a lambda of their own, which gives them away.
        var wrappedBy = (factory ?? built).Method.WrittenIn();
        if (wrappedBy == typeof(RunExtensions))
        {
            DescribeRun(stage, built);
        }
        else if (wrappedBy == typeof(UseWhenExtensions))
        {
            stage.Kind = StageKind.UseWhen;
            stage.Name = stage.Kind;
        }
        else if (wrappedBy == typeof(UseExtensions))
        {
            DescribeInline(stage, built);
        }
        else
        {
            DescribeClass(stage, factory, built);
        }
    }

    public static void DescribeUnbuilt(Stage stage, Delegate factory, Exception failure)
    {
        stage.BuildFailure = failure.Message;
        stage.Arguments = MiddlewareClasses.ArgumentsOf(factory);
        stage.Marks.Add(factory.Method);
        DescribeType(stage, MiddlewareClasses.TypeBuiltBy(factory));
    }

    public static void DescribeRun(Stage stage, RequestDelegate handler)
    {
        stage.Kind = StageKind.Run;
        stage.Name = stage.Kind;
        stage.Marks.Add(handler.Method);
    }

    /// <summary>The name of a type, without the <c>`1</c> that ends a generic one's.</summary>
    public static string NameOf(Type type) => type.Name.Split('`')[0];

    private static void DescribeInline(Stage stage, RequestDelegate built)
    {
        var written = FrameworkState.InlineMiddleware(built);
        var isLambda = written.Method.Name.StartsWith('<');
        stage.Name = isLambda ? Stage.Inline : written.Method.Name;
        stage.Code = written.Method;
        stage.Closure = written.Target;
        stage.Marks.Add(written.Method);
    }

    private static void DescribeClass(Stage stage, Delegate? factory, RequestDelegate built)
    {
        stage.Instance = MiddlewareClasses.FindInstance(built);
        var type = stage.Instance?.GetType() ?? MiddlewareClasses.FindType(factory, built);
        if (type is null)
        {
            return;
        }

        stage.IsBuiltByHand = factory is not null && !MiddlewareClasses.IsUseMiddleware(factory);
        stage.Arguments = MiddlewareClasses.ArgumentsOf(factory);
        DescribeType(stage, type);
    }

    private static void DescribeType(Stage stage, Type type)
    {
        stage.Marks.Add(type);
        stage.Code = MiddlewareClasses.FindInvokeMethod(type);
        if (!type.IsFramework())
        {
            stage.Kind = Stage.Custom;
            stage.Name = NameOf(type);
            return;
        }

        var shortName = NameOf(type).Split("Middleware")[0];
        stage.Kind = IrregularKinds.GetValueOrDefault(shortName, defaultValue: shortName);
        stage.Name = stage.Kind;
        if (stage.Kind == StageKind.Map)
        {
            stage.Name = $"Map {FrameworkState.OptionsOf<MapOptions>(stage.Instance)?.PathMatch}";
        }
    }
}
