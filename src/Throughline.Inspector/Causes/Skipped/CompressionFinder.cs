using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Says why a long text went out uncompressed to a client that accepts compression.</summary>
internal sealed class CompressionFinder(IOptions<ResponseCompressionOptions> options) : ICauseFinder
{
    // Nobody misses compression on a shorter body.
    private const int MinBytes = 1024;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var step = request.PassedThrough(StageKind.ResponseCompression);
        var response = request.Context.Response;
        if (step is not { ChildBytes: >= MinBytes }
            || trace.Status != StatusCodes.Status200OK
            || response.Headers.ContentEncoding.Count > 0)
        {
            yield break;
        }

        var type = response.ContentType?.Split(';')[0].Trim().ToLowerInvariant() ?? "";
        var accepted = request.Context.Request.Headers.AcceptEncoding.ToString();
        if (!IsText(type) || IsExcluded(type) || accepted is "" or "identity")
        {
            yield break;
        }

        foreach (var logged in request.EventsOf("ResponseCompression"))
        {
            if (Explain(logged, type, accepted) is var (reason, fix))
            {
                var message = $"{step.Stage.NameAndLine()} did not compress the response, because {reason}.";
                yield return new TraceCause("not-compressed", step.Stage.Name, message, fix)
                {
                    Link = DocsLinks.Compression,
                };
            }
        }
    }

    private (string Reason, string Fix)? Explain(LogEvidence logged, string type, string accepted) =>
        logged.Event.Name switch
        {
            // With EnableForHttps on, the app has turned compression off for this one response.
            "NoCompressionForHttps" when !options.Value.EnableForHttps => (
                "the request came over HTTPS and EnableForHttps is false",
                "Set EnableForHttps, unless responses hold secrets beside user input, which BREACH can expose."),
            "NoCompressionForContentType" => (
                $"\"{type}\" is not among its MimeTypes",
                $"Set MimeTypes to ResponseCompressionDefaults.MimeTypes.Append(\"{type}\")."),
            "NoCompressionProvider" => (
                $"none of its providers fits the request's Accept-Encoding, \"{accepted}\"",
                "Accept an encoding that the app has, or add a provider for this one."),
            _ => null,
        };

    private bool IsExcluded(string type) =>
        options.Value.ExcludedMimeTypes?.Contains(type, StringComparer.OrdinalIgnoreCase) == true;

    // A stream of events must reach the client as it is written, and an SVG is a picture.
    private static bool IsText(string type) =>
        type is not ("text/event-stream" or "image/svg+xml")
        && (type.StartsWith("text/", StringComparison.Ordinal)
            || type.EndsWith("json", StringComparison.Ordinal)
            || type.EndsWith("xml", StringComparison.Ordinal)
            || type.EndsWith("javascript", StringComparison.Ordinal));
}
