using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule ExceptionSwallowed = new(
        "TL0080", "exception-swallowed", Warning,
        "A crash goes out as a 200, and no error handler above it hears of it.",
        fix: "End the catch block with \"throw;\", or set the status to 500 there.",
        when: "The app's middleware catches exceptions from `next`, and neither throws nor sets a status",
        varies: "note if a stage below it catches every exception first");

    public static readonly Rule StaticFilesBeforeGuard = new(
        "TL0081", "static-files-before-guard", Warning, (StaticFiles, "a guard"),
        "A file under a path that the guard protects is served without it.",
        when: "The guard, or the branch that it is in, names a path at which a file exists");

    public static readonly Rule StaticFilesBeforeHandler = new(
        "TL0082", "static-files-before-handler", Note, (StaticFiles, "a handler"),
        "The handler never sees a request for a file that exists.",
        when: "The app's middleware answers at a file's path, or by the query at any path");

    public static readonly Rule UserReadBeforeScheme = new(
        "TL0083", "user-read-before-scheme", Warning, ("a stage", Authorization),
        "It reads the user, but a scheme that is not the default runs only in Authorization, so it sees a visitor.",
        when: "An endpoint's policy names a scheme that is not the default",
        varies: "note if other protected endpoints use the default scheme");

    public static readonly Rule AfterMvc = new(
        "TL0084", "after-mvc", Warning, (Router, "a stage"),
        "UseMvc and UseRouter answer the requests that they match, so a stage below runs for none of those.",
        when: "That stage is a guard, or acts on other stages' requests, as CORS and the exception handler do",
        varies: "note if more routing follows it");
}
