using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder.Extensions;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints;

/// <summary>The rows for what answers with no endpoint. Their access and policies are not filled in.</summary>
internal static class StageRows
{
    private static readonly string[] Reads = [HttpMethods.Get, HttpMethods.Head];

    // OpenID Connect adds the last two.
    private static readonly string[] CallbackOptions = ["CallbackPath", "SignedOutCallbackPath", "RemoteSignOutPath"];

    public static IEnumerable<EndpointRow> Of(Stage stage, FlatPipeline pipeline) => stage.Kind switch
    {
        StageKind.StaticFiles => [Files(stage, pipeline)],
        StageKind.DirectoryBrowser => [Listing(stage)],
        StageKind.WelcomePage => [WelcomePage(stage)],
        StageKind.Authentication => SignInCallbacks(stage, pipeline.Services),
        StageKind.Router => [OlderRouter(stage)],
        "HealthChecks" => [HealthChecks(stage)],
        _ when stage.WhatItServes() is Serves.ApiBrowser or Serves.ApiDescription => [ApiDocuments(stage)],
        _ when EndsPipeline(stage, pipeline) => [Terminal(stage)],
        _ when stage.IsCustomOrInline() && pipeline.ModelOf(stage).Serves => [ByItsOwnCode(stage, NameOf(stage))],
        _ => [],
    };

    /// <summary>A stage's own name may hold its line, which would change with every edit above it.</summary>
    public static string NameOf(Stage stage)
    {
        var isUnnamed = stage.Kind == StageKind.Run || stage.Name.StartsWith(Stage.Inline, StringComparison.Ordinal);
        return isUnnamed && stage.Code is { } code ? MethodNames.Of(code) : stage.Name;
    }

    private static EndpointRow Row(Stage stage, string kind, string route, string handler, string? example)
    {
        var branch = BranchPath.Of(stage);
        return new EndpointRow
        {
            Kind = kind,
            Route = branch.Before(route),
            Handler = branch.Qualify(handler),
            Source = stage.Source ?? stage.Parent?.Source,
            Access = AccessLevel.Unknown,
            ExamplePath = example is null ? null : new PathString(branch.Before(example)).ToUriComponent(),
            Stage = stage,
        };
    }

    private static EndpointRow Files(Stage stage, FlatPipeline pipeline)
    {
        var options = FrameworkState.OptionsOf<StaticFileOptions>(stage.Instance)!;
        var webRoot = pipeline.Services.GetService<IWebHostEnvironment>()?.WebRootFileProvider;
        var folder = options.FileProvider switch
        {
            null => "the web root",
            var provider when provider == webRoot => "the web root",
            PhysicalFileProvider physical => new DirectoryInfo(physical.Root).Name,
            var provider => StageNames.NameOf(provider.GetType()),
        };
        var route = options.RequestPath.Value + RouteText.AnyPath;
        var example = ServedFiles.ManyPaths(stage).FirstOrDefault();
        return Row(stage, EndpointKind.Files, route, $"UseStaticFiles from {folder}", example) with { Methods = Reads };
    }

    private static EndpointRow Listing(Stage stage)
    {
        var path = FrameworkState.OptionsOf<DirectoryBrowserOptions>(stage.Instance)!.RequestPath.Value;
        var row = Row(stage, EndpointKind.Files, path + RouteText.AnyPath, "UseDirectoryBrowser", $"{path}/");
        return row with { Methods = Reads };
    }

    private static EndpointRow WelcomePage(Stage stage)
    {
        var path = FrameworkState.OptionsOf<WelcomePageOptions>(stage.Instance)!.Path;
        return AtPathOrAll(stage, EndpointKind.Middleware, "UseWelcomePage", path);
    }

    /// <summary>UseHealthChecks puts its middleware in a MapWhen, whose condition holds the path.</summary>
    private static EndpointRow HealthChecks(Stage stage)
    {
        var condition = FrameworkState.OptionsOf<MapWhenOptions>(stage.Parent?.Instance)?.Predicate;
        var path = Closures.ValuesOf(condition?.Target).OfType<PathString>().FirstOrDefault();
        var row = AtPathOrAll(stage, EndpointKind.HealthCheck, "UseHealthChecks", path);

        // That MapWhen is not the app's, so the handler does not mention it.
        return path.HasValue ? row with { Handler = "UseHealthChecks" } : row;
    }

    private static EndpointRow AtPathOrAll(Stage stage, string kind, string handler, PathString path) =>
        path.HasValue
            ? Row(stage, kind, path.Value, handler, example: path.Value)
            : Row(stage, kind, RouteText.AnyPath, handler, example: "/");

    private static EndpointRow OlderRouter(Stage stage)
    {
        var handler = $"{EndpointMap.GapWords} the routes of UseMvc or UseRouter";
        var row = Row(stage, EndpointKind.Other, RouteText.AnyPath, handler, example: null);
        return row with { AccessFrom = ["Only endpoint routing can be listed."] };
    }

    /// <summary>Swashbuckle and NSwag each keep the path in an options object.</summary>
    private static EndpointRow ApiDocuments(Stage stage)
    {
        string? Option(string name) => Closures.ValuesOf(stage.Instance)
            .Select(held => FrameworkState.PropertyIfAny(held, name))
            .OfType<string>()
            .FirstOrDefault();

        if (Option("RoutePrefix") is { } prefix)
        {
            var folder = $"/{prefix}".TrimEnd('/');
            return Row(stage, EndpointKind.Middleware, folder + RouteText.AnyPath, stage.Name, $"{folder}/index.html");
        }

        if ((Option("RouteTemplate") ?? Option("Path")) is { } template)
        {
            var route = "/" + template.TrimStart('/');
            var example = route.Replace("{documentName}", "v1")
                .Replace("{extension}", "json")
                .Replace("{extension:regex(^(json|ya?ml)$)}", "json");
            return Row(stage, EndpointKind.Middleware, route, stage.Name, example.Contains('{') ? null : example);
        }

        return ByItsOwnCode(stage, stage.Name);
    }

    /// <summary>Whether it answers whatever reaches it. The last stage of a Map has no one to pass on to.</summary>
    private static bool EndsPipeline(Stage stage, FlatPipeline pipeline)
    {
        var endsBranch = stage.Parent is { Kind: StageKind.Map or StageKind.MapWhen } map && map.Branch[^1] == stage;
        return stage.Kind == StageKind.Run
            || (stage.IsCustomOrInline() && (endsBranch || pipeline.ModelOf(stage).IsTerminal));
    }

    private static EndpointRow Terminal(Stage stage)
    {
        var kind = stage.Parent is null ? EndpointKind.Middleware : EndpointKind.Branch;
        var example = BranchPath.Of(stage).Condition is null ? "/" : null;
        return Row(stage, kind, RouteText.AnyPath, NameOf(stage), stage.Parent is null ? "/example" : example);
    }

    private static EndpointRow ByItsOwnCode(Stage stage, string name) =>
        Row(stage, EndpointKind.Middleware, RouteText.AnyPath, $"{name}, where its code chooses", example: null);

    /// <summary>The authentication stage itself answers when a provider sends the browser back.</summary>
    private static IEnumerable<EndpointRow> SignInCallbacks(Stage stage, IServiceProvider services)
    {
        var schemes = services.GetRequiredService<IAuthenticationSchemeProvider>();
        foreach (var scheme in schemes.GetRequestHandlerSchemesAsync().GetAwaiter().GetResult())
        {
            var handler = $"Sign-in scheme {scheme.Name}";
            if (RemoteOptionsOf(scheme, services) is not { } options)
            {
                // Such a handler sees every request. Negotiate answers only during its handshake.
                yield return ByItsOwnCode(stage, handler);
                continue;
            }

            var paths = CallbackOptions.Select(name => FrameworkState.PropertyIfAny(options, name));
            foreach (var path in paths.OfType<PathString>().Where(path => path.HasValue))
            {
                yield return AtPathOrAll(stage, EndpointKind.Middleware, handler, path);
            }
        }
    }

    private static RemoteAuthenticationOptions? RemoteOptionsOf(AuthenticationScheme scheme, IServiceProvider services)
    {
        var optionsType = Closures.WithBases(scheme.HandlerType)
            .SelectMany(type => type.GenericTypeArguments)
            .FirstOrDefault(typeof(RemoteAuthenticationOptions).IsAssignableFrom);
        if (optionsType is null)
        {
            return null;
        }

        var monitor = services.GetRequiredService(typeof(IOptionsMonitor<>).MakeGenericType(optionsType));
        return ((IOptionsMonitor<RemoteAuthenticationOptions>)monitor).Get(scheme.Name);
    }
}
