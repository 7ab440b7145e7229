using Microsoft.Net.Http.Headers;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Compares a request's content type with those that an endpoint reads.</summary>
internal static class BodyTypes
{
    public const string Kind = "content-type";

    public static bool Fit(IEnumerable<string> accepted, HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var sent)
        && accepted.Any(type => MediaTypeHeaderValue.TryParse(type, out var set) && sent.IsSubsetOf(set));

    public static string Describe(HttpRequest request)
    {
        if (string.IsNullOrEmpty(request.ContentType))
        {
            return "no Content-Type header";
        }

        var type = request.ContentType.Split(';')[0];
        return IsForm(request) ? $"a form ({type})" : type;
    }

    public static string Fix(string accepted, HttpRequest request)
    {
        var send = $"Send the body as {accepted}, and say so in the Content-Type header.";
        if (HttpMethods.IsGet(request.Method))
        {
            return "A GET has no body as a rule. Bind the parameter with [FromQuery], or [AsParameters] in a "
                + "minimal API.";
        }

        return IsForm(request) ? $"{send} To take a form, mark the parameter [FromForm]." : send;
    }

    private static bool IsForm(HttpRequest request) =>
        Fit(["application/x-www-form-urlencoded", "multipart/form-data"], request);
}
