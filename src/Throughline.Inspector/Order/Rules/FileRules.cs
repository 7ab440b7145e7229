using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.FileProviders;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A static file leaves the pipeline where it is found.</summary>
internal static class FileRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        if (lane.OnlyAhead("StaticFiles", "DefaultFiles") is { } tooLate)
        {
            yield return tooLate.Swap("static-files-before-default-files", Error, "DefaultFiles only changes the path to index.html, and nothing below serves it, so a folder gives 404.");
        }

        if (lane.OnlyAhead("Routing", "DefaultFiles") is { } routed && lane.First("StaticFiles") is null && !lane.EndpointsAt("/").Any()
            && Closures.Find<DefaultFilesOptions>(routed.Late.Instance)?.DefaultFileNames.Any(name => lane.EndpointsAt('/' + name).Any()) == true)
        {
            yield return routed.Swap("routing-before-default-files", Error, "The default file is an endpoint, as MapStaticAssets makes it, and nothing routes to it, so a folder gives 404.");
        }

        if (lane.OnlyAhead("Routing", "StaticFiles") is { } taken && SomePaths(taken.Late).FirstOrDefault(path => lane.EndpointsAt(path).Any(IsNotForFiles)) is { } file)
        {
            yield return taken.Swap("routing-before-static-files", Warning, $"StaticFiles passes over a request that has an endpoint, and a route takes {file}, so that file is never served.");
        }

        if (lane.OnlyAhead("StaticFiles", "PathBase") is { } prefixed)
        {
            yield return prefixed.Swap("static-files-before-path-base", Warning, "It looks for the file with the prefix still in its path, so files under the path base give 404.");
        }

        if (lane.Ahead("StaticFiles", "HttpsRedirection") is { } inTheClear)
        {
            yield return inTheClear.Swap("static-files-before-https", Note, "A file asked for over plain HTTP is served, not redirected.");
        }

        // Microsoft's documented order has both of these.
        if (lane.Ahead("StaticFiles", "ResponseCompression") is { } uncompressed)
        {
            yield return uncompressed.Swap("static-files-before-compression", Note, "Its files go out uncompressed. MapStaticAssets serves assets compressed in advance.");
        }

        if (lane.Ahead("StaticFiles", "Authorization") is { } open && lane.HasFallbackPolicy)
        {
            yield return open.Swap("static-files-before-authorization", Note, "The fallback policy does not cover its files, so they are public.");
        }
    }

    // A route with no parameter was mapped at that very path on purpose. In Development, MapStaticAssets adds a fallback for files.
    private static bool IsNotForFiles(RouteEndpoint endpoint) =>
        endpoint.RoutePattern is { Parameters.Count: > 0 } pattern && !pattern.Parameters.Any(parameter => parameter.ParameterPolicies.Any(policy => policy.Content == "file"));

    /// <summary>The addresses of a few of the files that the stage serves.</summary>
    private static IEnumerable<string> SomePaths(Stage files)
    {
        IEnumerable<string> Under(string folder, int depth) => Closures.Find<IFileProvider>(files.Instance)?.GetDirectoryContents(folder).Take(10)
            .SelectMany(entry => !entry.IsDirectory ? [$"{folder}/{entry.Name}"] : depth > 0 ? Under($"{folder}/{entry.Name}", depth - 1) : []) ?? [];

        return Under("", depth: 1).Select(path => Closures.Find<PathString>(files.Instance).Value + path);
    }
}
