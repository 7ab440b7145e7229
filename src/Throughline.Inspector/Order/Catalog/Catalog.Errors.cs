using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule ExceptionHandlerLate = new(
        "TL0027", "exception-handler-late", Warning, ("a stage", ExceptionHandler),
        "What it throws is not caught, so the user gets an empty 500 instead of the error page.",
        when: "It is below authentication, authorization, session, or the app's middleware that throws. Also on a "
        + "trace.");

    public static readonly Rule TimeoutsBeforeExceptionHandler = new(
        "TL0028", "timeouts-before-exception-handler", Warning, (RequestTimeouts, ExceptionHandler),
        "The handler takes a timeout for a client that hung up, so the status is 499 instead of 504.");

    public static readonly Rule StatusPagesLate = new(
        "TL0029", "status-pages-late", Warning, ("a stage", StatusCodePages),
        "When it refuses a request with only a status, the response has no body.",
        when: "It is below authorization or the rate limiter",
        varies: "note if the host added that stage, or it redirects or writes a body");
}
