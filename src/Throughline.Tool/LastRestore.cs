using System.Text.Json;
using System.Text.RegularExpressions;

namespace Throughline.Tool;

/// <summary>What NuGet wrote down when a project was last restored. It is much quicker to ask than MSBuild.</summary>
internal static partial class LastRestore
{
    /// <returns>False also if that is not known.</returns>
    public static bool IsForSupportedRuntime(string project)
    {
        try
        {
            using var file = File.OpenRead(Path.Combine(Path.GetDirectoryName(project)!, "obj", "project.assets.json"));
            using var assets = JsonDocument.Parse(file);
            var targets = assets.RootElement.GetProperty("targets").EnumerateObject();
            return targets.Any() && targets.All(target => IsSupported(target.Name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return false;
        }
    }

    private static bool IsSupported(string target) =>
        int.TryParse(MajorVersion().Match(target).ValueSpan, out var major) && major >= StartupHook.OldestRuntime;

    /// <summary>The 10 in "net10.0".</summary>
    [GeneratedRegex(@"(?<=^net)\d+(?=\.)")]
    private static partial Regex MajorVersion();
}
