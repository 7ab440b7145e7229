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
    private const string Failed = "System.Net.Http.Exception";
    private const string Done = "System.Net.Http.Response";

    private const int MinSecretLength = 4;

    /// <summary>One async method raises all the events of a call, so this flows from the first to the rest.</summary>
    private readonly AsyncLocal<OutgoingCall?> _currentCall = new();

    protected override bool IsWanted(string name) => name is Sending or Failed or Done;

    protected override void Record(Recorder recorder, string name, object payload)
    {
        if (name == Sending)
        {
            _currentCall.Value = Begin(recorder, FrameworkState.Property<HttpRequestMessage>(payload, "Request"));
        }
        else if (name == Failed && _currentCall.Value is { } failed)
        {
            failed.Exception = FrameworkState.Property<Exception>(payload, "Exception");
        }
        else if (name == Done && _currentCall.Value is { } done)
        {
            done.Status = (int?)FrameworkState.Property<HttpResponseMessage>(payload, "Response")?.StatusCode;
            End(recorder, done);
        }
    }

    private static void End(Recorder recorder, OutgoingCall call)
    {
        var outcome = call.WasCancelled ? "cancelled" : $"{call.Status}";
        if (call.Exception is not null)
        {
            outcome = $"failed: {NamedSecrets.HideIn(call.Exception.GetBaseException().Message)}";
        }

        recorder.Events.EndCall(call.Event, outcome);
        if (call.Status is null or >= StatusCodes.Status400BadRequest)
        {
            recorder.AddEvidence(call, isFailure: true);
        }
    }

    private OutgoingCall? Begin(Recorder recorder, HttpRequestMessage? request)
    {
        if (request?.RequestUri is not { IsAbsoluteUri: true } address)
        {
            return null;
        }

        // HttpClient's own log lines repeat the address, so its secrets are hidden everywhere.
        foreach (var secret in SecretsOf(request, address).Where(secret => secret.Length >= MinSecretLength))
        {
            recorder.AddSecret(secret);
        }

        var url = address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        return new OutgoingCall(recorder.Current, url, recorder.Events.BeginCall(request.Method.Method, url));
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
