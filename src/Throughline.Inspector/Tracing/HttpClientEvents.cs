using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tracing;

/// <summary>Records the calls that a request makes with any <see cref="HttpClient"/>.</summary>
internal sealed partial class HttpClientEvents(
    AsyncLocal<Recorder?> currentRecorder, IOptions<PipelineInspectorOptions> options)
    : EventObserver(currentRecorder, "HttpHandlerDiagnosticListener")
{
    // Asking for the newer "HttpRequestOut" events would make HttpClient add a tracing header to each call.
    private const string Sending = "System.Net.Http.Request";
    private const string Done = "System.Net.Http.Response";

    private const int MinSecretLength = 4;

    protected override bool IsWanted(string name) => name is Sending or Done;

    protected override void Record(Recorder recorder, string name, object payload)
    {
        var callId = FrameworkState.Property<Guid>(payload, "LoggingRequestId");
        if (name == Sending && FrameworkState.Property<HttpRequestMessage>(payload, "Request") is { } request)
        {
            NoteCall(recorder, request, callId);
        }
        else if (name == Done)
        {
            recorder.Events.Finish(callId, $" → {Outcome(payload)}");
        }
    }

    private static string Outcome(object payload)
    {
        if (FrameworkState.Property<HttpResponseMessage>(payload, "Response") is { } response)
        {
            return $"{(int)response.StatusCode}";
        }

        var status = FrameworkState.Property<TaskStatus>(payload, "RequestTaskStatus");
        return status is TaskStatus.Canceled ? "cancelled" : "failed";
    }

    private void NoteCall(Recorder recorder, HttpRequestMessage request, Guid callId)
    {
        var address = request.RequestUri;
        if (address is null || !address.IsAbsoluteUri)
        {
            return;
        }

        // HttpClient's own log lines repeat the address, so its secrets are hidden everywhere.
        foreach (var secret in SecretsOf(request, address).Where(secret => secret.Length >= MinSecretLength))
        {
            recorder.AddSecret(secret);
        }

        var url = address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        recorder.Events.Note(EventKinds.Http, request.Method.Method, url, Stopwatch.GetTimestamp()).CallId = callId;
    }

    private List<string> SecretsOf(HttpRequestMessage request, Uri address)
    {
        List<string> secrets = [Uri.UnescapeDataString(address.UserInfo.Split(':', 2)[^1])];
        secrets.AddRange(address.AbsolutePath.Split('/').Where(segment => LooksLikeKey().IsMatch(segment)));

        foreach (var parameter in new QueryStringEnumerable(address.Query))
        {
            // A bare word, as in "?s3cret", counts as a value.
            var key = parameter.DecodeName().ToString();
            if (!options.Value.VisibleQueryKeys.Contains(key))
            {
                secrets.Add(parameter.EncodedValue.IsEmpty ? key : parameter.DecodeValue().ToString());
            }
        }

        // Reads the headers as they are. Reading them the usual way parses them, which can reword them.
        foreach (var (name, values) in request.Headers.NonValidated)
        {
            if (Redactor.IsSensitiveHeader(name))
            {
                secrets.AddRange(values.Select(value => value.Split(' ')[^1]));
            }
        }

        return secrets;
    }

    /// <summary>A long segment with a digit in it. A webhook's address has its key in such a one.</summary>
    [GeneratedRegex(@"^(?=.*\d).{20,}$")]
    private static partial Regex LooksLikeKey();
}
