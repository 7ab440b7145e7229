using System.Text.RegularExpressions;

namespace WebApp.Pipeline;

/// <summary>
/// Lets <c>X-Forwarded-Prefix</c> through only as a plain path. It starts every link and redirect, and many proxies
/// pass on whatever the client sent, such as <c>//another.site</c>.
/// </summary>
internal sealed partial class ForwardedPrefixMiddleware(RequestDelegate next, IConfiguration configuration)
{
    private const string Header = "X-Forwarded-Prefix";

    private readonly PathString _pathBase = PathBaseSetting.Read(configuration).Value?.TrimEnd('/');

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Headers.Remove(Header, out var values))
        {
            // The last value is the nearest proxy's.
            var prefix = values.ToString().Split(',')[^1].Trim().TrimEnd('/');

            // A proxy may name the prefix without stripping it. UsePathBase then finds it, and it must not count twice.
            var isStillInPath = prefix == _pathBase.ToUriComponent() && request.Path.StartsWithSegments(_pathBase);
            if (prefix.Length <= 200 && PlainPath().IsMatch(prefix) && !isStillInPath)
            {
                request.Headers[Header] = prefix;
            }
        }

        return next(context);
    }

    // Segments of letters, digits, _.~- and escaped non-ASCII letters. None is empty or starts with a dot.
    [GeneratedRegex(@"^(/(?!\.)([\w.~-]|%[89A-Fa-f][0-9A-Fa-f])+)+\z")]
    private static partial Regex PlainPath();
}
