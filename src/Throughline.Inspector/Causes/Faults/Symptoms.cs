using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Localization;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Rules;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Faults;

/// <summary>How each start-up finding shows in one request. A rule that is not listed is never a cause.</summary>
internal sealed class Symptoms(Trace trace, FinishedRequest request)
{
    private static readonly Dictionary<string, Func<Symptoms, Finding, bool>> ByRule = new()
    {
        [Catalog.AuthorizationBeforeAuthentication.Id] = (it, found) => it.EndedEarly(found) && it.SentCredentials,
        [Catalog.RateLimiterBeforeAuthentication.Id] = (it, found) => it.EndedEarly(found) && it.SentCredentials,
        [Catalog.OutputCacheBeforeAuthentication.Id] = (it, found) => it.EndedEarly(found) && it.SentCredentials,
        [Catalog.CacheBeforeAuthorization.Id] = (it, found) => it.EndedEarly(found) && it.IsProtected,
        [Catalog.OutputCacheBeforeCompression.Id] = (it, found) => it.EndedEarly(found) && it.GotUnwantedEncoding,
        [Catalog.AntiforgeryBeforeAuthentication.Id] = (it, _) => it.UsersTokenFailed,
        [Catalog.LoginPageProtected.Id] = (it, _) => it.WasRefused && it.RedirectsToItself,
        [Catalog.CorsAfterAuthorization.Id] = (it, found) => it.EndedEarly(found) && it.LacksCorsHeader,
        [Catalog.CorsAfterCache.Id] = (it, found) => it.EndedEarly(found) && it.LacksCorsHeader,
        [Catalog.CorsAfterStaticFiles.Id] = (it, found) => it.EndedEarly(found) && it.LacksCorsHeader,
        [Catalog.CorsAfterRateLimiter.Id] = (it, found) => it.EndedEarly(found) && it.LacksCorsHeader,
        [Catalog.ForwardedHeadersLate.Id] = (it, found) => it.EndedEarly(found) && it.CameThroughProxy,
        [Catalog.StatusPagesLate.Id] = (it, found) => it.EndedEarly(found) && it.MissedStatusPage(found),
        [Catalog.TerminalRun.Id] = (it, found) => it.EndedEarly(found) && it.Endpoint is not null,
        [Catalog.AfterEndpoints.Id] = (it, found) => it.RanEndpoint && found.Severity == FindingSeverity.Error,
        [Catalog.ExceptionSwallowed.Id] = (it, found) => it.WasSwallowed(found),
        [Catalog.HandlerNeverRuns.Id] = (it, found) => it.WasCaughtBelowHandler(found),
        [Catalog.TimeoutsBeforeExceptionHandler.Id] = (it, _) => it.Got499WhileConnected,
        [Catalog.RateLimiterBeforeRouting.Id] = (it, _) => it.EndpointAskedFor(StageKind.RateLimiter),
        [Catalog.OutputCacheBeforeRouting.Id] = (it, _) => it.EndpointAskedFor(StageKind.OutputCache),
        [Catalog.TimeoutsBeforeRouting.Id] = (it, _) => it.EndpointAskedFor(StageKind.RequestTimeouts),
        [Catalog.LocalizationBeforeRouting.Id] = (it, _) => it.IgnoredRouteCulture,
        [Catalog.RoutingBeforeMethodOverride.Id] = (it, found) => it.ChangedLate(found, ChangeKinds.Method),
        [Catalog.RoutingBeforePathChange.Id] = (it, found) => it.NewPathWasNotFound(found),
        [Catalog.RoutingBeforeDefaultFiles.Id] = (it, found) => it.NewPathWasNotFound(found),
        [Catalog.StaticFilesBeforeDefaultFiles.Id] = (it, found) => it.NewPathWasNotFound(found),
        [Catalog.StaticFilesBeforePathBase.Id] = (it, found) => it.NewPathWasNotFound(found) && it.PassedOverFile,
        [Catalog.RoutingBeforeStaticFiles.Id] = (it, _) => it.RanEndpoint && it.PassedOverFile,
        [Catalog.RequestDecompressionLate.Id] = (it, _) => it.CompressedBodyFailed,
        [Catalog.WebSocketsLate.Id] = (it, _) => it.HandshakeFailed,
        [Catalog.MissingMiddleware.Id] = (it, found) => it.MissedStage(found.Stages[0]),
    };

    /// <summary>Where the first pass turned back.</summary>
    private Step End => request.Steps.Find(step => step.TurnedBack) ?? request.Steps[^1];

    private Endpoint? Endpoint => End.EndpointAtExit;

    private bool RanEndpoint => End.RanEndpoint;

    private bool IsProtected => Endpoint?.AsksForAuthorization() == true;

    private bool WasRefused => End.Refusal is not null;

    private bool Failed => trace.Status >= StatusCodes.Status400BadRequest;

    private bool Got499WhileConnected => trace is { Status: StatusCodes.Status499ClientClosedRequest, Aborted: false };

    private bool SentCredentials => trace.RequestHeaders.Any(header => Redactor.IsSensitiveHeader(header.Name));

    private bool CameThroughProxy => Sent("X-Forwarded-Proto") != "" || Sent("X-Forwarded-For") != "";

    private bool CompressedBodyFailed => Failed && Sent("Content-Encoding") != "";

    private bool HandshakeFailed =>
        Sent("Upgrade").Equals("websocket", StringComparison.OrdinalIgnoreCase)
        && trace.Status != StatusCodes.Status101SwitchingProtocols
        && !WasRefused;

    private bool LacksCorsHeader
    {
        get
        {
            var origin = Sent("Origin");
            var isOwnOrigin = origin.EndsWith($"://{Sent("Host")}", StringComparison.OrdinalIgnoreCase);
            return origin != "" && !isOwnOrigin && Response.AccessControlAllowOrigin.Count == 0;
        }
    }

    private bool GotUnwantedEncoding =>
        !Sent("Accept-Encoding").Contains(Response.ContentEncoding.ToString(), StringComparison.OrdinalIgnoreCase);

    private bool RedirectsToItself =>
        Uri.TryCreate(new Uri("http://localhost"), Response.Location.ToString(), out var target)
        && Response.Location.Count > 0
        && target.AbsolutePath.Equals(trace.Path, StringComparison.OrdinalIgnoreCase);

    private bool UsersTokenFailed =>
        request.Evidence.OfType<ForgeryVerdict>().Any(verdict => verdict.Error is AntiforgeryValidationException)
        && request.Context.User.Identity?.IsAuthenticated == true;

    private bool IgnoredRouteCulture =>
        request.Context.Request.RouteValues["culture"] is string wanted
        && request.Context.Features.Get<IRequestCultureFeature>() is { } chosen
        && !wanted.Equals(chosen.RequestCulture.Culture.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the request passed a static files stage that has a file at the request's last path.</summary>
    private bool PassedOverFile =>
        (HttpMethods.IsGet(trace.Method) || HttpMethods.IsHead(trace.Method))
        && request.Steps.Exists(step => step is { Stage.Kind: StageKind.StaticFiles, Pass: 1 }
            && HasFile(step.Stage, LastPath));

    private PathString LastPath =>
        End.Changes.Find(change => change.Kind == ChangeKinds.Path)?.To is ['/', ..] changed ? changed : End.Path;

    private IHeaderDictionary Response => request.Context.Response.Headers;

    public static bool IsMissing(Finding finding, string stage) =>
        finding.Rule == Catalog.MissingMiddleware.Id && finding.Stages.Contains(stage);

    public bool Show(Finding finding) => ByRule.TryGetValue(finding.Rule, out var shows) && shows(this, finding);

    private static bool HasFile(Stage stage, PathString path) =>
        FrameworkState.OptionsOf<StaticFileOptions>(stage.Instance) is { } options
        && path.StartsWithSegments(options.RequestPath, out var rest)
        && FrameworkState.FileProvider(stage.Instance)?.GetFileInfo(rest.Value ?? "")
            is { Exists: true, IsDirectory: false };

    /// <summary>Whether the upper of the finding's two stages answered, so that the lower one never ran.</summary>
    private bool EndedEarly(Finding finding) =>
        End is { FellOffEnd: false, Thrown: null } && End.Stage.Name == finding.Stages[0];

    private bool ChangedLate(Finding finding, string changeKind) =>
        request.Steps.Exists(step => step.Stage.Name == finding.Stages[^1]
            && step.Changes.Exists(change => change.Kind == changeKind));

    private bool NewPathWasNotFound(Finding finding) =>
        request.Steps[^1].FellOffEnd && ChangedLate(finding, ChangeKinds.Path);

    private bool MissedStatusPage(Finding finding) =>
        Failed && Response.ContentType.Count == 0 && finding.Severity != FindingSeverity.Note;

    private bool WasSwallowed(Finding finding) => !Failed && request.Catcher?.Stage.Name == finding.Stages[0];

    private bool WasCaughtBelowHandler(Finding finding) =>
        request.Catcher?.Stage.Name == finding.Stages[^1] && finding.Severity != FindingSeverity.Note;

    private bool EndpointAskedFor(string stage) =>
        RanEndpoint && MetadataReader.All.Any(reader => reader.Kind == stage && reader.IsNeededBy(Endpoint!));

    private bool MissedStage(string stage) => stage switch
    {
        StageKind.Authentication => WasRefused && SentCredentials,
        StageKind.Cors => request.Thrower is null && LacksCorsHeader,
        StageKind.ExceptionHandler => request.Thrower is not null && !trace.Aborted,
        StageKind.RequestDecompression => CompressedBodyFailed,
        StageKind.WebSockets => HandshakeFailed,
        _ => EndpointAskedFor(stage),
    };

    /// <summary>A header as it arrived, or an empty text.</summary>
    private string Sent(string name) =>
        trace.RequestHeaders.FirstOrDefault(header => header.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.Value ?? "";
}
