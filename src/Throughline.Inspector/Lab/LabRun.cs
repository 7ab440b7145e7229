using System.IO.Compression;
using System.Security.Claims;
using System.Text;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;
using Throughline.Inspector.Web;

namespace Throughline.Inspector.Lab;

/// <param name="Failure">The exception that reached the server, if one did.</param>
internal sealed record Exchange(string Request, string User, int Status, Dictionary<string, string> Headers, string Body, string? Failure, Trace Trace);

/// <param name="Shows">What the experiment watches, in the last response.</param>
/// <param name="StartupError">Why the app did not start, if it did not.</param>
internal sealed record LabResult(PipelineView Pipeline, IReadOnlyList<Exchange> Exchanges, IReadOnlyList<Finding> Findings, string? Shows, string? StartupError);

/// <summary>Starts one lab app, sends it a scenario, and throws it away.</summary>
internal static class LabRun
{
    public static async Task<LabResult> RunAsync(Experiment experiment, IReadOnlyList<string> order, Scenario scenario, string user, CancellationToken cancellation)
    {
        var program = new LabProgram(experiment, order);
        PipelineView View(IEnumerable<Stages.Stage> stages) => new("Lab", null, program.StartupStyle ? "Startup.cs" : "Program.cs", [.. program.Lines], StageView.Of(stages));
        using var server = new MemoryServer();
        try
        {
            using var host = LabHost.Build(program, server);
            await host.StartAsync(cancellation);
            var inspection = host.Services.GetRequiredService<Inspection>();

            List<Exchange> exchanges = [];
            foreach (var request in scenario.Requests)
            {
                var sender = request.User ?? user;
                var response = await server.SendAsync(Prepare(request, SignInCookie(sender, host.Services), exchanges.LastOrDefault()), cancellation);
                exchanges.Add(new Exchange(
                    string.Join('\n', request.Headers.Prepend($"{request.Method} {request.Scheme}://lab.example{request.Path}")), sender, response.StatusCode,
                    response.Headers.Where(header => header.Key != Tracer.Header).ToDictionary(header => header.Key, header => header.Value.ToString()),
                    Decode(response), response.Failure?.Message, inspection.History.NewestFirst()[0]));
            }

            await host.StopAsync(cancellation);
            return new LabResult(View(inspection.Stages), exchanges, inspection.Findings.All, Watch(experiment.Watch, exchanges[^1]), null);
        }
        catch (InvalidOperationException refused)
        {
            // Some orders are so wrong that the framework itself objects, such as UseEndpoints before UseRouting.
            return new LabResult(View([]), [], [], null, refused.Message);
        }
    }

    private static string Watch(string what, Exchange last) => what switch
    {
        "status" => $"{last.Status}",
        "body" => last.Body is "" ? Experiments.Absent : last.Body,
        "cached" => last.Trace.CacheHit ? "yes" : "no",
        _ => last.Headers.GetValueOrDefault(what, Experiments.Absent),
    };

    private static HttpRequestFeature Prepare(LabRequest request, string? signIn, Exchange? previous)
    {
        var feature = new HttpRequestFeature { Protocol = "HTTP/1.1", Method = request.Method, Scheme = request.Scheme, Path = request.Path };
        feature.Body = new MemoryStream(request.Body);
        feature.Headers.Host = "lab.example";
        foreach (var header in request.Headers.Select(header => header.Split(": ")))
        {
            feature.Headers[header[0]] = header[1];
        }

        string?[] cookies = [signIn, request.PostsToken ? previous?.Headers.GetValueOrDefault("Set-Cookie")?.Split(';')[0] : null];
        feature.Headers.Cookie = string.Join("; ", cookies.OfType<string>());
        if (request.PostsToken)
        {
            feature.Headers.ContentType = "application/x-www-form-urlencoded";
            feature.Body = new MemoryStream(Encoding.ASCII.GetBytes($"text=Hi&__RequestVerificationToken={Uri.EscapeDataString(previous!.Body)}"));
        }

        return feature;
    }

    /// <summary>A real sign-in cookie, made with the lab app's own keys. Null if the app has no authentication.</summary>
    private static string? SignInCookie(string user, IServiceProvider services)
    {
        const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
        var cookie = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(Scheme);
        var principal = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, user)], Scheme));
        return user == Scenario.Visitor || cookie.TicketDataFormat is null ? null : $"{cookie.Cookie.Name}={cookie.TicketDataFormat.Protect(new(principal, Scheme))}";
    }

    private static string Decode(MemoryServer.Response response)
    {
        var bytes = new MemoryStream(response.Bytes);
        using var reader = new StreamReader(response.Headers.ContentEncoding == "gzip" ? new GZipStream(bytes, CompressionMode.Decompress) : bytes);
        return reader.ReadToEnd();
    }
}
