namespace Throughline.Inspector.Lab;

/// <summary>The experiments for the faults that leave no error behind.</summary>
internal static class BypassExperiments
{
    public static Experiment[] All { get; } =
    [
        new("exception-swallowed", "A crash goes out as a 200")
        {
            Scenario = "throw",
            Watch = Watched.Status,
            Wrong = new("exceptions swallows", Shows: "200"),
            Right = new("exceptions", Shows: "500"),
        },
        new("static-files-before-guard", "A guarded file is served to anyone")
        {
            Scenario = "file",
            Watch = Watched.Status,
            Wrong = new("static-files guards-file", Shows: "200"),
            Right = new("guards-file static-files", Shows: "401"),
        },
        new("static-files-before-handler", "A handler never sees a file that exists")
        {
            Scenario = "file",
            Watch = Watched.Body,
            Wrong = new("static-files minifies", Shows: "body { margin: 0 }"),
            Right = new("minifies static-files", Shows: "body{margin:0}"),
        },
        new("user-read-before-scheme", "Signed in, by a scheme that has not run yet")
        {
            Scenario = "second-scheme",
            User = "alice",
            Watch = "X-User",
            Wrong = new("routing second-scheme reads-user authorization", Shows: "anonymous"),
            Right = new("routing second-scheme authorization reads-user", Shows: "alice"),
        },
        new("after-mvc", "A stage below UseMvc never runs for an action")
        {
            Scenario = "probe",
            Watch = Watched.Status,
            Wrong = new("router https", Shows: "200"),
            Right = new("https router", Shows: "307"),
        },
    ];
}
