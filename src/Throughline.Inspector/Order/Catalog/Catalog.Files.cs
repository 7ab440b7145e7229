using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule StaticFilesBeforeDefaultFiles = new(
        "TL0030", "static-files-before-default-files", Error, (StaticFiles, DefaultFiles),
        "DefaultFiles only changes the path to index.html, and nothing below serves it, so a folder gives 404.");

    public static readonly Rule RoutingBeforeDefaultFiles = new(
        "TL0031", "routing-before-default-files", Error, (Routing, DefaultFiles),
        "The default file is an endpoint, as MapStaticAssets makes it, and nothing routes to it, so a folder gives "
        + "404.",
        when: "The default file is an endpoint, as with `MapStaticAssets`, and nothing else serves `/`");

    public static readonly Rule RoutingBeforeStaticFiles = new(
        "TL0032", "routing-before-static-files", Warning, (Routing, StaticFiles),
        "A file whose path a route takes is never served.",
        when: "A route with parameters matches one of the files");

    public static readonly Rule StaticFilesBeforePathBase = new(
        "TL0033", "static-files-before-path-base", Warning, (StaticFiles, PathBase),
        "It looks for the file with the prefix still in its path, so files under the path base give 404.");

    public static readonly Rule StaticFilesBeforeHttps = new(
        "TL0034", "static-files-before-https", Note, (StaticFiles, HttpsRedirection),
        "A file asked for over plain HTTP is served, not redirected.");

    public static readonly Rule StaticFilesBeforeCompression = new(
        "TL0035", "static-files-before-compression", Note, (StaticFiles, ResponseCompression),
        "Its files go out uncompressed. MapStaticAssets serves assets compressed in advance.");

    public static readonly Rule StaticFilesBeforeAuthorization = new(
        "TL0036", "static-files-before-authorization", Note, (StaticFiles, Authorization),
        "The fallback policy does not cover its files, so they are public.",
        when: "There is a fallback policy");
}
