using System.Net;
using System.Text.Json;

namespace Throughline.Tool;

/// <summary>Sends a request to an app that is running already, and asks its inspector for the trace.</summary>
internal static class RunningApp
{
    private const string HowToAttach = "Start the app with 'throughline run', or give only the path.";

    private static readonly TimeSpan TimeForTrace = TimeSpan.FromSeconds(15);

    /// <returns>The trace, as JSON.</returns>
    public static async Task<string> TraceAsync(Uri url, UserRequest request, CancellationToken cancellation)
    {
        var origin = url.GetLeftPart(UriPartial.Authority);
        var tag = Guid.NewGuid().ToString("N");
        await request.SendAsync(url, tag, cancellation);
        if (request.CouldNotConnect)
        {
            throw new ToolException($"{origin} cannot be reached. {request.Failure}");
        }

        using var client = UserRequest.NewClient();
        client.Timeout = TimeForTrace;

        // The inspector's policy, if it has one, needs to know the user too.
        foreach (var name in (string[])["Authorization", "Cookie"])
        {
            foreach (var value in request.HeaderValues(name))
            {
                client.DefaultRequestHeaders.TryAddWithoutValidation(name, value);
            }
        }

        var outcome = request.Failure ?? $"The app answered {request.Status}.";
        try
        {
            var api = $"{origin}/_pipeline/api/traces";
            var list = await client.GetStringAsync(api, cancellation);
            var traces = JsonSerializer.Deserialize<List<ListedTrace>>(list, Report.JsonOptions);
            var id = traces?.Find(trace => trace.Tag == tag)?.Id
                ?? throw new ToolException($"{outcome} Its inspector has no trace of that request.");

            var json = await client.GetStringAsync($"{api}/{Uri.EscapeDataString(id)}", cancellation);
            return TraceJson.Read(json).Complete
                ? json
                : throw new ToolException($"{outcome} The request is still running, so its trace is not ready.");
        }
        catch (HttpRequestException failure) when (IsRefusal(failure.StatusCode))
        {
            throw new ToolException(
                $"{outcome} The request for its trace got {(int?)failure.StatusCode}. In Development the inspector "
                + "answers only at localhost. If it has a policy, send the user's credentials with -H.");
        }
        catch (Exception failure) when (failure is HttpRequestException or JsonException)
        {
            throw new ToolException($"{outcome} No inspector answers at {origin}/_pipeline. {HowToAttach}");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ToolException($"{outcome} The request for its trace timed out.");
        }
    }

    private static bool IsRefusal(HttpStatusCode? status) =>
        status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden or HttpStatusCode.Redirect;

    private sealed record ListedTrace(string Id, string? Tag);
}
