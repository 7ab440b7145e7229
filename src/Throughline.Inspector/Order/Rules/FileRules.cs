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
}
