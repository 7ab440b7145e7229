using Microsoft.AspNetCore.Builder.Extensions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints;

/// <summary>What the branches around a stage ask of a request.</summary>
/// <param name="Prefix">What their <c>Map</c> calls take off the path. Empty on the main line.</param>
/// <param name="Condition">MapWhen or UseWhen, if the app's own condition leads there.</param>
internal sealed record BranchPath(string Prefix, string? Condition)
{
    public static BranchPath Of(Stage stage)
    {
        if (stage.Parent is not { } parent)
        {
            return new BranchPath(Prefix: "", Condition: null);
        }

        var outer = Of(parent);
        if (FrameworkState.OptionsOf<MapOptions>(parent.Instance) is not { } map)
        {
            return outer with { Condition = parent.Kind };
        }

        return map.PreserveMatchedPathSegment ? outer : outer with { Prefix = outer.Prefix + map.PathMatch.Value };
    }

    public string Before(string path) => Prefix != "" && path == "/" ? Prefix : Prefix + path;

    public string Qualify(string handler) => Condition is null ? handler : $"{handler} (in {Condition})";
}
