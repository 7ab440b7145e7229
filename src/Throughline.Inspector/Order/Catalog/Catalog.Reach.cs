using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule PublicBehindFallbackPolicy = new(
        "TL0042", "public-behind-fallback-policy", Warning,
        "A visitor or a probe is asked to sign in for something that is meant for them.",
        fix: "Add AllowAnonymous() where it is mapped, or RequireAuthorization() if that is meant.",
        when: "The policy refuses visitors, and covers a health check, metrics, API documentation, a well-known "
        + "file, the error page or the assets of a public page",
        varies: "note if closing it is a fair choice, as behind a company's sign-in");

    public static readonly Rule LoginPageProtected = new(
        "TL0043", "login-page-protected", Error,
        "The browser is redirected until it gives up.",
        fix: "Give the login page [AllowAnonymous] or AllowAnonymous().",
        when: "The cookie's login page refuses visitors too");

    public static readonly Rule HealthCheckBehindHttps = new(
        "TL0044", "health-check-behind-https", Warning,
        "A probe over plain HTTP gets a redirect, and never learns how the app is.",
        fix: "Call UseHealthChecks above the redirect, or leave that path out of it with UseWhen.",
        when: "A redirect to HTTPS that knows its port is above a health check",
        varies: "note if the app takes HTTPS itself, or a branch answers first");

    public static readonly Rule GuardBeforeReroute = new(
        "TL0045", "guard-before-reroute", Error, ("a guard", "a change of path"),
        "It judges the first path, and the request then goes to another endpoint.",
        when: "A rewrite, a path base or a status page below it leads to an endpoint whose metadata it should have "
        + "acted on",
        varies: "may be a warning; note if a rewrite rule cannot be read");

    public static readonly Rule HandlerNeverRuns = new(
        "TL0046", "handler-never-runs", Warning,
        "The upper handler never gets an error.",
        fix: "Keep one of the two, or choose between them with if and else.",
        when: "A lower handler takes every error: the developer page, an exception handler, status pages, the app's "
        + "own `catch`, or an earlier `IExceptionHandler` that always returns true",
        varies: "note if the upper one still has a use");

    public static readonly Rule HostCopyAboveBranch = new(
        "TL0047", "host-copy-above-branch", Warning,
        "The host's copy runs for every request, before every other line.",
        fix: "Make the same call outside any branch too.",
        when: "The app calls `UseAuthentication` or `UseAuthorization` only in a branch, so the host adds its own "
        + "at the top",
        varies: "note if no answer changes");

    public static readonly Rule StatusRecordedEarly = new(
        "TL0048", "status-recorded-early", Warning, ("a stage", "a log or a metric"),
        "The record and the client disagree about the status.",
        when: "A log or a metric is below a stage that changes the status, or below an exception handler whose "
        + "status it gets wrong",
        varies: "note if it only misses failed requests");

    public static readonly Rule HeadersAfterAnswer = new(
        "TL0049", "headers-after-answer", Warning, ("a stage", "one that adds headers"),
        "What it answers goes out without the headers.",
        when: "A stage that adds headers is below static files, the output cache, or another stage that serves "
        + "content",
        varies: "if a file or a cache hit loses a security header that applies to it; otherwise note");

    public static readonly Rule GuardNeverReached = new(
        "TL0050", "guard-never-reached", Warning, ("the last stage that runs", "a guard"),
        "The guard refuses no request.",
        when: "A stage that can refuse requests is below `UseEndpoints` with no fallback to guard, or below a class "
        + "that never calls `next`");

    public static readonly Rule TerminalRun = new(
        "TL0051", "terminal-run", Error,
        "Nothing below the Run ever runs.",
        fix: "Make it the last stage, after UseEndpoints, or replace it with MapFallback.",
        when: "A `Run` has stages or endpoints below it");

    public static readonly Rule AfterEndpoints = new(
        "TL0052", "after-endpoints", Error, ("UseEndpoints", "a stage"),
        "The stage runs only for requests that match no endpoint.",
        when: "A stage other than a fallback is below `UseEndpoints`",
        varies: "may be as low as a note");

    public static readonly Rule MissingMiddleware = new(
        "TL0053", "missing-middleware", Error,
        "The feature does nothing, or its endpoints throw.",
        fix: "Add the stage.",
        when: "Services, endpoint metadata or an endpoint's code (a WebSocket, the session) have no stage",
        varies: "may be a warning; note if the call is behind an `if` and requests still work");

    public static readonly Rule HeaderAfterNext = new(
        "TL0054", "header-after-next", Error,
        "The change is lost and the response is cut off.",
        fix: "Make it before next, or in Response.OnStarting.",
        when: "A trace shows a header or the status set after the response has started");
}
