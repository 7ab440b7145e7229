using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>An error goes to the lowest handler that takes it. Those above that one never see it.</summary>
internal static class HandlerRules
{
    public static List<Finding> Check(FlatPipeline pipeline, AppDescription app) =>
    [
        .. BelowExceptionHandler(pipeline, app),
        .. DeveloperPageAboveExceptionHandler(pipeline),
        .. StatusPagesTwice(pipeline),
        .. HandlerAfterCatchAll(pipeline),
    ];

    private static IEnumerable<Finding> BelowExceptionHandler(FlatPipeline pipeline, AppDescription app)
    {
        foreach (var handler in pipeline.Stages.Where(stage => stage.Kind == StageKind.ExceptionHandler))
        {
            var catcher = BelowInSameBranch(pipeline, handler).FirstOrDefault(stage => CatchesAll(pipeline, stage));
            if (catcher is null)
            {
                continue;
            }

            var isFault = IsLostBehind(catcher, handler, pipeline, app);
            yield return Catalog.HandlerNeverRuns.ToFinding(
                $"{catcher.NameAndLine()} answers every exception from the stages and endpoints below it, "
                + $"so {handler.NameAndLine()}, above it, never gets one of them.",
                [handler.Name, catcher.Name],
                isFault ? FindingSeverity.Warning : FindingSeverity.Note);
        }
    }

    private static bool CatchesAll(FlatPipeline pipeline, Stage stage) =>
        stage.Kind is StageKind.DeveloperExceptionPage or StageKind.ExceptionHandler
        || pipeline.ModelOf(stage).CatchesEverything;

    /// <summary>Whether the app loses something that it wrote, and did not plainly choose to.</summary>
    private static bool IsLostBehind(Stage catcher, Stage handler, FlatPipeline pipeline, AppDescription app)
    {
        var options = OptionsOf(handler);
        var hasPage = options?.ExceptionHandlingPath.HasValue == true;

        // Both call the same IExceptionHandler services, so only a page of its own can be lost.
        if (catcher.Kind == StageKind.ExceptionHandler)
        {
            var isRightBelow = pipeline.Stages.Below(handler).First() == catcher;
            var pagesDiffer = options?.ExceptionHandlingPath != OptionsOf(catcher)?.ExceptionHandlingPath;
            return isRightBelow && hasPage && pagesDiffer;
        }

        if (pipeline.IsRegistered<IExceptionHandler>())
        {
            return true;
        }

        // Above the app's own try and catch, a handler is a fair net for the stages in between.
        if (catcher.Kind != StageKind.DeveloperExceptionPage)
        {
            return false;
        }

        if (!pipeline.Services.GetRequiredService<IHostEnvironment>().IsDevelopment())
        {
            return true;
        }

        // Microsoft shows a plain handler with the developer page below it, in Development only.
        var hasOwnAnswer = hasPage || options?.ExceptionHandler is not null;
        return hasOwnAnswer && !ExceptionHandlerCode.AddsDeveloperPageOnCondition(app.Caller);
    }

    private static IEnumerable<Finding> DeveloperPageAboveExceptionHandler(FlatPipeline pipeline)
    {
        // The host's own page is there whatever the app does, so it shows no intent.
        var page = pipeline.Stages.Find(stage => stage.Kind == StageKind.DeveloperExceptionPage && !stage.IsImplicit);
        if (page is null)
        {
            yield break;
        }

        var handler = BelowInSameBranch(pipeline, page)
            .FirstOrDefault(stage => stage.Kind == StageKind.ExceptionHandler);
        if (handler is null)
        {
            yield break;
        }

        // A handler with no page is there to shape an API's errors, which is worth seeing in Development.
        var hasPage = OptionsOf(handler)?.ExceptionHandlingPath.HasValue == true;
        yield return Catalog.HandlerNeverRuns.ToFinding(
            $"{handler.NameAndLine()} answers every exception from the stages and endpoints below it, "
            + $"so {page.NameAndLine()}, above it, never shows one of them.",
            [page.Name, handler.Name],
            hasPage ? FindingSeverity.Warning : FindingSeverity.Note);
    }

    private static IEnumerable<Finding> StatusPagesTwice(FlatPipeline pipeline)
    {
        foreach (var outer in pipeline.Stages.Where(stage => stage.Kind == StageKind.StatusCodePages))
        {
            // The app's own callback may answer only some statuses, and leave the rest.
            var inner = BelowInSameBranch(pipeline, outer).FirstOrDefault(IsStockStatusPages);
            if (inner is null)
            {
                continue;
            }

            var isRightBelow = pipeline.Stages.Below(outer).First() == inner;
            yield return Catalog.HandlerNeverRuns.ToFinding(
                $"{inner.NameAndLine()} answers every empty error from below it, "
                + $"so {outer.NameAndLine()}, above it, never gets one of them.",
                [outer.Name, inner.Name],
                isRightBelow ? FindingSeverity.Warning : FindingSeverity.Note,
                fix: "Keep one of the two, or put the lower one in a UseWhen.");
        }
    }

    private static bool IsStockStatusPages(Stage stage)
    {
        var options = FrameworkState.OptionsOf<StatusCodePagesOptions>(stage.Instance);
        return options is not null && options.HandleAsync.Method.DeclaringType.IsFramework();
    }

    /// <summary>The exception handler asks each IExceptionHandler in turn, until one returns true.</summary>
    private static IEnumerable<Finding> HandlerAfterCatchAll(FlatPipeline pipeline)
    {
        var stage = pipeline.First(StageKind.ExceptionHandler);
        var fromCatchAll = FrameworkState.ExceptionHandlers(stage?.Instance)
            .Select(handler => handler.GetType())
            .SkipWhile(type => !ExceptionHandlerCode.HandlesEverything(type))
            .Distinct()
            .ToList();
        if (fromCatchAll is [var catchAll, var next, ..])
        {
            yield return Catalog.HandlerNeverRuns.ToFinding(
                $"{stage!.NameAndLine()} asks {catchAll.Name} first, which returns true for every exception, "
                + $"so {next.Name} is never asked.",
                [stage!.Name, next.Name],
                fix: $"Call AddExceptionHandler<{catchAll.Name}>() last.");
        }
    }

    // A handler in a branch of its own takes only that branch's errors, and leaves the rest.
    private static IEnumerable<Stage> BelowInSameBranch(FlatPipeline pipeline, Stage stage) =>
        pipeline.Stages.Below(stage).Where(other => other.Parent == stage.Parent);

    private static ExceptionHandlerOptions? OptionsOf(Stage handler) =>
        FrameworkState.OptionsOf<ExceptionHandlerOptions>(handler.Instance);
}
