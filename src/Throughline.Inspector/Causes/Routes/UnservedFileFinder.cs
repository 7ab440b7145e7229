using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.FileProviders;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Explains why a file that exists was not served.</summary>
internal sealed class UnservedFileFinder(IServiceProvider services) : ICauseFinder
{
    private static readonly FileExtensionContentTypeProvider StockTypes = new();

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var routed = new RoutedRequest(trace, request);
        if (!routed.IsUnanswered && !routed.IsNotFoundByEndpoint)
        {
            return [];
        }

        var steps = routed.Steps.Where(step => step.Stage.Kind == StageKind.StaticFiles).ToList();
        var cause = steps.Select(step => PassedOver(step, routed)).FirstOrDefault(found => found is not null)
            ?? OutOfReach(routed, request, hasPassedFiles: steps.Count > 0);
        return cause is null ? [] : [cause with { Link = DocsLinks.StaticFiles }];
    }

    /// <summary>Why a static files stage that had the request let it go by.</summary>
    private static TraceCause? PassedOver(Step step, RoutedRequest routed)
    {
        var files = FrameworkState.FileProvider(step.Stage.Instance);
        var options = FrameworkState.OptionsOf<StaticFileOptions>(step.Stage.Instance);
        if (files is null || options is null)
        {
            return null;
        }

        var stage = step.Stage.NameAndLine();
        if (!step.Path.StartsWithSegments(options.RequestPath, out var rest))
        {
            return IsFile(files, routed.Path)
                ? Cause("file-prefix", $"{stage} has that file, but serves it under {options.RequestPath}.",
                    $"Request {options.RequestPath}{routed.Path}.")
                : null;
        }

        var path = rest.Value ?? "";
        if (!IsFile(files, path))
        {
            return routed.IsUnanswered && Folder(files, path, routed) is { } folder
                ? folder with { Stage = step.Stage.Name }
                : Misnamed(files, path, step.Stage.Name);
        }

        if (step.Endpoint?.RequestDelegate is not null)
        {
            return Cause(
                "file-behind-route",
                $"The file {path} exists, but routing had chosen \"{EndpointNames.Of(step.Endpoint)}\", "
                    + $"so {stage} stood aside.",
                "Call UseStaticFiles() above UseRouting(), or narrow the route.");
        }

        if (!HttpMethods.IsGet(routed.Http.Method) && !HttpMethods.IsHead(routed.Http.Method))
        {
            var message = $"The file {path} exists, but {stage} answers only GET and HEAD, not {routed.Http.Method}.";
            return Cause("file-method", message, "Send GET.");
        }

        var types = options.ContentTypeProvider ?? StockTypes;
        if (options.ServeUnknownFileTypes || types.TryGetContentType(path, out _))
        {
            return null;
        }

        var extension = Path.GetExtension(path);
        return Cause(
            "file-type",
            $"The file {path} exists, but {stage} knows no content type for "
                + (extension == "" ? "a name with no extension." : $"{extension}."),
            extension == ""
                ? "Serve its folder with a UseStaticFiles of its own that sets ServeUnknownFileTypes."
                : $"Add {extension} to a FileExtensionContentTypeProvider, and set it as the ContentTypeProvider.");

        TraceCause Cause(string kind, string message, string fix) => new(kind, step.Stage.Name, message, fix);
    }

    private static TraceCause? Folder(IFileProvider files, string path, RoutedRequest routed)
    {
        var names = files.GetDirectoryContents(path).Select(entry => entry.Name).ToList();
        var defaultNames = new DefaultFilesOptions().DefaultFileNames;
        var page = names.Find(defaultNames.Contains);
        var hasPassedDefaultFiles = routed.Steps
            .TakeWhile(step => step.Stage.Kind != StageKind.StaticFiles)
            .Any(step => step.Stage.Kind == StageKind.DefaultFiles);
        if (page is not null && !hasPassedDefaultFiles)
        {
            return new TraceCause(
                "file-default",
                StageKind.StaticFiles,
                $"{routed.Path} is a folder that holds {page}, but no stage above StaticFiles looks for default files.",
                "Call UseDefaultFiles() above UseStaticFiles().");
        }

        // A home page is more often a route than a file.
        var lacksPage = page is null && names.Count > 0 && (routed.Path != "/" || hasPassedDefaultFiles);
        return lacksPage
            ? new TraceCause(
                "file-default",
                StageKind.StaticFiles,
                $"{routed.Path} is a folder, and it has no default file such as index.html.",
                "Request a file in it, or add an index.html and call UseDefaultFiles() above UseStaticFiles().")
            : null;
    }

    private static TraceCause? Misnamed(IFileProvider files, string path, string stage)
    {
        var onDisk = "";
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var entry = files.GetDirectoryContents(onDisk).FirstOrDefault(item => RoutePath.Same(item.Name, segment));
            if (entry is null)
            {
                return null;
            }

            onDisk += "/" + entry.Name;
        }

        return onDisk != path && RoutePath.Same(onDisk, path) && IsFile(files, onDisk)
            ? new TraceCause(
                "file-case",
                stage,
                $"The file is named {onDisk}, not {path}, and letter case counts on this file system.",
                "Use the same letter case in the link and in the file's name.")
            : null;
    }

    /// <summary>Why no stage could have served the file.</summary>
    private TraceCause? OutOfReach(RoutedRequest routed, FinishedRequest request, bool hasPassedFiles)
    {
        var isForEndpoint = routed.IsNotFoundByEndpoint && !routed.ReachedFallback;
        if (isForEndpoint || services.GetService<IWebHostEnvironment>() is not { } host)
        {
            return null;
        }

        var path = routed.Path;
        var stage = routed.Last!.Stage.Name;
        if (IsFile(host.WebRootFileProvider, path))
        {
            var hasFilesStage = request.App.Stages.Any(other => other.Kind == StageKind.StaticFiles);
            return hasPassedFiles || hasFilesStage ? null : NoStage(routed, stage);
        }

        var webRoot = "/" + Path.GetFileName(Path.TrimEndingDirectorySeparator(host.WebRootPath ?? "wwwroot"));
        foreach (var prefix in new[] { webRoot, "/~" })
        {
            if (routed.Last.Path.StartsWithSegments(prefix, out var rest)
                && IsFile(host.WebRootFileProvider, $"{rest.Value}"))
            {
                var message = $"The file is in the web root, whose files have no {prefix} in their address.";
                return new TraceCause("file-prefix", stage, message, $"Request {rest}.");
            }
        }

        return IsFile(host.ContentRootFileProvider, path) && !routed.ReachedFallback
            ? new TraceCause(
                "file-outside-web-root",
                stage,
                $"The file {path} is in the app's folder, but outside the web root, {webRoot[1..]}.",
                $"If anyone may read it, move it into {webRoot[1..]}. Never serve the app's own folder.")
            : null;
    }

    private static TraceCause? NoStage(RoutedRequest routed, string stage)
    {
        var assets = routed.Endpoints.Where(RoutedRequest.IsStaticAsset).ToList();
        if (assets.Count == 0)
        {
            return new TraceCause(
                "file-no-stage",
                stage,
                $"The file {routed.Path} is in the web root, but the app has no stage that serves files.",
                "Add app.UseStaticFiles(), or app.MapStaticAssets().");
        }

        var isListed = assets.Exists(asset => RoutePath.Same(asset.RoutePattern.RawText, routed.Path[1..]));
        return isListed
            ? null
            : new TraceCause(
                "file-not-in-build",
                stage,
                $"The file {routed.Path} is in the web root, but MapStaticAssets serves only what the build listed.",
                "Build again. For files that arrive later, such as uploads, add app.UseStaticFiles().");
    }

    private static bool IsFile(IFileProvider files, string path) =>
        files.GetFileInfo(path) is { Exists: true, IsDirectory: false };
}
