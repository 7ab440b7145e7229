using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using WebApp.Localization;

namespace WebApp.Guide;

/// <param name="Slug">The guide article that explains the stage, if there is one.</param>
public sealed record MapStage(string Name, string? Slug)
{
    /// <summary>What the inspector calls the stage in a trace.</summary>
    public string Step { get; init; } = Name;
}

/// <summary>
/// Draws the pipeline on the home page. It reads the stages from Program.cs, so the drawing cannot drift.
/// </summary>
[method: ActivatorUtilitiesConstructor]
public sealed partial class PipelineMapViewComponent(IHostEnvironment environment, IConfiguration settings)
    : ViewComponent
{
    private static readonly MapStage[] Stages = ReadStages();

    public IViewComponentResult Invoke()
    {
        var chapters = GuideArticle.All.Where(article => article.Language == Cultures.CurrentLanguage).ToList();
        var map = new List<MapStage>();
        foreach (var stage in Stages.Where(IsInForce))
        {
            var chapter = chapters.Find(article =>
                article.Stages.Contains(stage.Name) || article.Stages.Contains(stage.Step));
            map.Add(stage with { Slug = chapter?.Slug });
        }

        return View(map);
    }

    /// <summary>Repeats the conditions under which some lines of Program.cs add no stage.</summary>
    private bool IsInForce(MapStage stage) => stage.Name switch
    {
        "PathBase" => !string.IsNullOrEmpty(settings["PathBase"]),
        "DeveloperExceptionPage" => environment.IsDevelopment(),
        "ExceptionHandler" or "Hsts" => !environment.IsDevelopment(),
        "OutputCache" or "ResponseCaching" => settings.GetValue("Caching:Enabled", defaultValue: true),
        _ => true,
    };

    private static MapStage[] ReadStages()
    {
        var calls = StageCall().Matches(EmbeddedFiles.Read("Program.cs")!);
        return [.. calls.Select(StageOf).Distinct(), new MapStage("Endpoint", Slug: null)];
    }

    private static MapStage StageOf(Match call)
    {
        var name = call.Groups["name"].Value;
        return new MapStage(name, Slug: null) { Step = name + call.Groups["suffix"].Value };
    }

    // A stage is named for its call, for the class that it adds, or by its comment if it is inline.
    [GeneratedRegex(
        @"\.UseMiddleware<(?<name>\w+?)(?<suffix>Middleware)?>"
        + @"|\b(?:app|branch)\.Use(?!When|PipelineInspector)(?<name>\w+?)(?<suffix>WithReExecute)?\("
        + @"|// (?<name>\w+): inline")]
    private static partial Regex StageCall();
}
