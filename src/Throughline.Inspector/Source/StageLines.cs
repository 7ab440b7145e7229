using System.Text.RegularExpressions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>Gives each stage the line that added it, and a better name if the source has one.</summary>
internal static partial class StageLines
{
    /// <summary>Finds the call that added each stage, those in branches too. It changes no stage.</summary>
    public static Dictionary<Stage, CallSite> Match(List<Stage> stages, List<StageCallSite> additions)
    {
        Dictionary<Stage, CallSite> sites = [];
        MatchInOrder(stages, additions, sites);

        // The rest were added in another order than they are written: in a loop, or through an interface.
        var everyAddition = additions.SelectMany(addition => addition.WithBranches()).ToList();
        foreach (var stage in stages.Where(stage => !sites.ContainsKey(stage)))
        {
            var candidates = everyAddition.FindAll(addition => addition.Site is not null && addition.Made(stage));
            var unused = candidates.Find(addition => !sites.ContainsValue(addition.Site!));
            var chosen = unused ?? candidates.FirstOrDefault();
            if (chosen is not null)
            {
                MatchInOrder([stage], [chosen], sites);
                sites[stage] = sites[stage] with { IsGuess = IsGuess(chosen, candidates) };
            }
        }

        return sites;
    }

    public static void Place(Dictionary<Stage, CallSite> sites, AppAssemblies app)
    {
        foreach (var (stage, site) in sites)
        {
            stage.Source = site.Statement.At(site.Line);
            stage.Anchor = site.Anchor;
        }

        var fromLibraries = sites.Keys.Where(stage => IsFromLibrary(stage, sites[stage], app)).ToList();
        foreach (var stage in sites.Keys.Except(fromLibraries))
        {
            Rename(stage, sites[stage]);
        }

        foreach (var stagesOfCall in fromLibraries.GroupBy(stage => sites[stage]))
        {
            NameForCall([.. stagesOfCall], stagesOfCall.Key);
        }
    }

    /// <summary>
    /// Pairs stages with the places that add them. Both lists are in the same order, but an addition
    /// under an <c>if</c> may have no stage.
    /// </summary>
    private static void MatchInOrder(
        List<Stage> stages, List<StageCallSite> additions, Dictionary<Stage, CallSite> sites)
    {
        List<(Stage Stage, int Index)> matches = [];
        var searchFrom = 0;
        foreach (var stage in stages)
        {
            var index = FindAddition(stage, WithoutNeedless(additions, stage, stages), searchFrom);
            if (index >= 0)
            {
                matches.Add((stage, index));
                searchFrom = index + 1;
            }
        }

        // Each stage has the first addition that fits. Going backwards finds the last, and so all that do.
        var end = additions.Count;
        foreach (var (stage, index) in Enumerable.Reverse(matches))
        {
            end = Math.Max(index, additions.FindLastIndex(end - 1, addition => addition.Made(stage)));
            var addition = additions[index];
            if (addition.Site is not null)
            {
                var rivals = additions[index..(end + 1)].Where(rival => rival.Made(stage));
                sites[stage] = addition.Site with { IsGuess = IsGuess(addition, rivals) };
            }

            MatchInOrder(stage.Branch, addition.Branch, sites);
        }
    }

    private static bool IsGuess(StageCallSite chosen, IEnumerable<StageCallSite> rivals) =>
        chosen.Site!.Ran != Ran.Yes && rivals.Any(rival => rival.Site != chosen.Site);

    /// <summary>
    /// Blanks the calls that may have run, if those that surely ran account for every stage like this one.
    /// </summary>
    private static List<StageCallSite> WithoutNeedless(List<StageCallSite> additions, Stage stage, List<Stage> stages)
    {
        var sure = additions.FindAll(addition => addition.Site?.Ran == Ran.Yes && addition.Made(stage));
        var alike = stages.Count(other => sure.Exists(addition => addition.Made(other)));
        if (sure.Count == 0 || sure.DistinctBy(addition => addition.Site).Count() < alike)
        {
            return additions;
        }

        return additions.ConvertAll(addition => sure.Contains(addition) ? addition : addition with { Mark = null });
    }

    /// <returns>The index of the addition that made the stage, or -1.</returns>
    private static int FindAddition(Stage stage, List<StageCallSite> additions, int searchFrom)
    {
        var index = additions.FindIndex(searchFrom, addition => addition.Made(stage));
        if (index >= 0)
        {
            return index;
        }

        // Inside a branch, a lambda that wraps "next" leaves no mark. It can only be the next one written.
        var isInBranch = stage.Parent is not null;
        var isLambda = stage.Kind is Stage.Inline or StageKind.UseWhen;
        if (isInBranch && isLambda)
        {
            return additions.FindIndex(
                searchFrom, addition => addition.Mark is not Type && addition.Site?.Ran != Ran.No);
        }

        return -1;
    }

    /// <summary>Whether a library's method added a class or a lambda that is not the app's.</summary>
    private static bool IsFromLibrary(Stage stage, CallSite site, AppAssemblies app)
    {
        var isAddedDirectly = site.Method is "Use" or "Run" or "UseMiddleware";
        var isStock = stage.Kind is not (Stage.Custom or Stage.Inline or StageKind.Run);
        var isOwnClass = stage.Kind == Stage.Custom && stage.Code is not null && app.Contains(stage.Code);
        return !isAddedDirectly && !isStock && !isOwnClass;
    }

    /// <summary>Where one call adds several stages, a class or a number tells them apart.</summary>
    private static void NameForCall(List<Stage> stages, CallSite site)
    {
        var name = NameFromCall(site);
        if (stages.Count == 1)
        {
            stages[0].Name = name;
            return;
        }

        for (var i = 0; i < stages.Count; i++)
        {
            var stage = stages[i];
            stage.Name = stage.Kind == Stage.Custom ? $"{name} ({stage.Name})" : $"{name} ({i + 1})";
        }
    }

    private static void Rename(Stage stage, CallSite site)
    {
        // One class serves UseStatusCodePages and its variants, so only the call tells them apart.
        var isStatusCodePagesCall = site.Method.StartsWith("UseStatusCodePages", StringComparison.Ordinal);
        if (stage.Kind == StageKind.StatusCodePages && isStatusCodePagesCall)
        {
            stage.Name = NameFromCall(site);
        }
        else if (stage.Name == Stage.Inline)
        {
            stage.Name = NameFromComment(site) ?? NameFromCall(site);
        }
    }

    /// <summary>A call to <c>UseTiming</c> gives "Timing". A bare <c>Use</c> has only its place.</summary>
    private static string NameFromCall(CallSite site)
    {
        if (site.Method == "Use")
        {
            return $"Inline ({site.Statement.File}:{site.Line})";
        }

        if (site.Method.StartsWith("Use", StringComparison.Ordinal))
        {
            return site.Method["Use".Length..];
        }

        return site.Method;
    }

    /// <summary>Looks upwards for a naming comment, as far as a blank line or the call before.</summary>
    private static string? NameFromComment(CallSite site)
    {
        var lines = site.Statement.Text ?? [];
        var linesAbove = lines.Take(site.Line - 1);
        foreach (var line in linesAbove.Reverse())
        {
            if (string.IsNullOrWhiteSpace(line) || line.Contains(".Use", StringComparison.Ordinal))
            {
                break;
            }

            var comment = NamingComment().Match(line);
            if (comment.Success)
            {
                return comment.Groups["name"].Value;
            }
        }

        return null;
    }

    /// <summary>A comment such as <c>// Timing: …</c> above a lambda names it.</summary>
    [GeneratedRegex(@"^\s*// (?<name>[A-Z][a-z]\w*):")]
    private static partial Regex NamingComment();
}
