using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder.Extensions;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What is meant for someone who has not signed in must not ask them to.</summary>
internal static class PublicRules
{
    public static List<Finding> Check(FlatPipeline pipeline)
    {
        if (!pipeline.HasFallbackPolicy && !pipeline.HasProtectedEndpoint)
        {
            return [];
        }

        var visitors = new AnonymousAccess(pipeline);
        var authorization = visitors.Authorization;
        if (authorization is null)
        {
            return [];
        }

        List<Finding> findings = [.. LoginPageProtected(pipeline, visitors, authorization)];
        if (visitors.FallbackRefusesThem)
        {
            findings.AddRange(StagesBehindFallback(pipeline, visitors, authorization));
            findings.AddRange(EndpointsBehindFallback(pipeline, visitors, authorization));
            findings.AddRange(ErrorPageBehindFallback(pipeline, visitors, authorization));
        }

        return findings;
    }

    private static IEnumerable<Finding> LoginPageProtected(
        FlatPipeline pipeline, AnonymousAccess visitors, Stage authorization)
    {
        var path = visitors.LoginPath;
        if (path is null)
        {
            yield break;
        }

        // Where only a catch-all route takes the path, a stage or a proxy is likely to serve the page.
        var pages = pipeline.EndpointsAt(path).Where(page => page.AnswersGet() && !page.IsCatchAll()).ToList();
        var branchServesIt = pipeline.Stages
            .TakeWhile(stage => stage != authorization)
            .Any(stage => stage.Kind == StageKind.MapWhen || OpensBranchFor(stage, path));
        if (!branchServesIt && pages.Count > 0 && pages.TrueForAll(visitors.AreChallengedAt))
        {
            yield return Catalog.LoginPageProtected.ToFinding(
                $"{authorization.NameAndLine()} sends a visitor to {path} to sign in, and refuses them there "
                + "too, so the browser is redirected until it gives up.",
                [authorization.Name]).AtEndpoint(pages[0]);
        }
    }

    private static bool OpensBranchFor(Stage stage, PathString path) =>
        FrameworkState.OptionsOf<MapOptions>(stage.Instance) is { } map && path.StartsWithSegments(map.PathMatch);

    private static IEnumerable<Finding> StagesBehindFallback(
        FlatPipeline pipeline, AnonymousAccess visitors, Stage authorization)
    {
        foreach (var stage in pipeline.AllStages.Below(authorization))
        {
            var serves = stage.WhatItServes();
            if (serves == Serves.SomethingElse || IsProtectedOnPurpose(serves, pipeline, authorization))
            {
                continue;
            }

            yield return new StagePair(authorization, stage).ToFinding(
                Catalog.PublicBehindFallbackPolicy,
                SeverityOf(serves, pipeline, visitors),
                $"Its fallback policy also covers requests that have no endpoint, so {SymptomOf(serves)}.");
        }
    }

    // Files below an authorization line of the app's own is how Microsoft says to protect them.
    private static bool IsProtectedOnPurpose(Serves serves, FlatPipeline pipeline, Stage authorization)
    {
        if (serves != Serves.Assets)
        {
            return false;
        }

        var otherFilesArePublic = pipeline.FindBefore(StageKind.StaticFiles, StageKind.Authorization) is not null
            || pipeline.Endpoints.OfType<RouteEndpoint>().Any(IsPublicAsset);
        return otherFilesArePublic || (!authorization.IsImplicit && !HasPublicPage(pipeline));
    }

    private static bool IsPublicAsset(RouteEndpoint endpoint) =>
        endpoint.WhatItServes() == Serves.Assets && !AnonymousAccess.IsLeftToFallback(endpoint);

    private static IEnumerable<Finding> EndpointsBehindFallback(
        FlatPipeline pipeline, AnonymousAccess visitors, Stage authorization)
    {
        // Above routing, that stage serves the files before their endpoints are chosen.
        var filesAnswerFirst = pipeline.FindBefore(StageKind.StaticFiles, StageKind.Routing) is not null;

        var groups = pipeline.Endpoints
            .OfType<RouteEndpoint>()
            .Where(AnonymousAccess.IsLeftToFallback)
            .GroupBy(endpoint => endpoint.WhatItServes());
        foreach (var group in groups)
        {
            var serves = group.Key;
            if (serves == Serves.SomethingElse || (serves == Serves.Assets && filesAnswerFirst))
            {
                continue;
            }

            var example = group.FirstOrDefault(IsBlazorScript) ?? group.First();
            yield return Catalog.PublicBehindFallbackPolicy.ToFinding(
                $"{authorization.NameAndLine()} applies the fallback policy to {example.Path()}, "
                + $"so {SymptomOf(serves)}.",
                [authorization.Name, example.Path()],
                SeverityOf(serves, pipeline, visitors)).AtEndpoint(example);
        }
    }

    private static bool IsBlazorScript(RouteEndpoint endpoint) => endpoint.Path() == "/_framework/blazor.web.js";

    private static IEnumerable<Finding> ErrorPageBehindFallback(
        FlatPipeline pipeline, AnonymousAccess visitors, Stage authorization)
    {
        // With nothing open to visitors, they never get far enough to need an error page.
        if (visitors.SignInElsewhere || !pipeline.Endpoints.Exists(endpoint => endpoint.Has<IAllowAnonymous>()))
        {
            yield break;
        }

        var leftToFallback = pipeline.Endpoints.FindAll(AnonymousAccess.IsLeftToFallback);
        var handler = pipeline.Stages
            .TakeWhile(stage => stage != authorization)
            .FirstOrDefault(stage => stage.Kind == StageKind.ExceptionHandler
                && stage.CanSendTo(pipeline, leftToFallback));
        if (handler is not null)
        {
            yield return Catalog.PublicBehindFallbackPolicy.ToFinding(
                $"{authorization.NameAndLine()} applies the fallback policy to the page that "
                + $"{handler.NameAndLine()} runs, so a visitor whose request fails is asked to sign in instead.",
                [authorization.Name, handler.Name],
                fix: "Give the error page [AllowAnonymous] or AllowAnonymous().");
        }
    }

    /// <summary>A warning if those whom it is for cannot get it. A note if closing it is a fair choice.</summary>
    private static FindingSeverity SeverityOf(Serves serves, FlatPipeline pipeline, AnonymousAccess visitors)
    {
        var isFault = serves switch
        {
            Serves.HealthChecks or Serves.WellKnownFile => true,

            // A scraper can be given a token, but cannot fill in a login page.
            Serves.Metrics => visitors.LoginPath is not null || visitors.SignInElsewhere,

            // Where the whole site is behind a company's sign-in, a browser gets to everything.
            Serves.ApiBrowser => !visitors.SignInElsewhere,
            Serves.ApiDescription => !visitors.SignInElsewhere && HasApiBrowser(pipeline),
            _ => !visitors.SignInElsewhere && HasPublicPage(pipeline),
        };
        return isFault ? FindingSeverity.Warning : FindingSeverity.Note;
    }

    private static string SymptomOf(Serves serves) => serves switch
    {
        Serves.HealthChecks => "a health probe is asked to sign in, and never learns how the app is",
        Serves.WellKnownFile => "the servers that fetch it are asked to sign in",
        Serves.Metrics => "a scraper is asked to sign in before it gets the metrics",
        Serves.ApiBrowser => "a visitor to the API's documentation is asked to sign in",
        Serves.ApiDescription => "whoever fetches the API's description is asked to sign in",
        _ => "a visitor gets no script, style sheet or picture, even on a public page",
    };

    private static bool HasApiBrowser(FlatPipeline pipeline) =>
        pipeline.AllStages.Exists(stage => stage.WhatItServes() == Serves.ApiBrowser)
        || pipeline.Endpoints.OfType<RouteEndpoint>().Any(endpoint => endpoint.WhatItServes() == Serves.ApiBrowser);

    private static bool HasPublicPage(FlatPipeline pipeline)
    {
        var loginPath = new AnonymousAccess(pipeline).LoginPath;
        IEnumerable<Endpoint> loginPages = loginPath is null ? [] : pipeline.EndpointsAt(loginPath);
        return pipeline.Endpoints
            .Where(endpoint => endpoint.IsPage())
            .Concat(loginPages)
            .Any(page => page.Has<IAllowAnonymous>());
    }
}
