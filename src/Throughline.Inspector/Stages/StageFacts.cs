namespace Throughline.Inspector.Stages;

/// <summary>What the rules ask of a stage.</summary>
internal static class StageFacts
{
    /// <summary>How a message names the stage, such as "Routing (Program.cs:12)".</summary>
    public static string NameAndLine(this Stage stage)
    {
        var nameHasLine = stage.Name.Contains('(');
        if (stage.Source is null || nameHasLine)
        {
            return stage.Name;
        }

        return $"{stage.Name} ({stage.Source.File}:{stage.Source.Line})";
    }

    /// <summary>Whether it is a lambda or a middleware class that does not come with ASP.NET Core.</summary>
    public static bool IsCustomOrInline(this Stage stage) => stage.Kind is Stage.Custom or Stage.Inline;

    /// <summary>Whether it is in a UseWhen, so that only some requests meet it.</summary>
    public static bool IsConditional(this Stage stage) => stage.Parent?.Kind == StageKind.UseWhen;

    /// <summary>Whether it runs a second time when that later stage has the request routed again.</summary>
    public static bool RunsAgainAfter(this Stage stage, Stage later) =>
        stage.RunsInside is not null && later.CanReroute;

    /// <summary>The stages of the list that come after this one.</summary>
    public static IEnumerable<Stage> Below(this IEnumerable<Stage> stages, Stage stage) =>
        stages.SkipWhile(other => other != stage).Skip(1);
}
