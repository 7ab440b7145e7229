namespace Throughline.Inspector.Lab;

/// <summary>The experiments for the rules about names and services.</summary>
internal static class WiringExperiments
{
    public static Experiment[] All { get; } =
    [
        new("unknown-policy", "A mistyped CORS policy does nothing")
        {
            Scenario = "hello-cors",
            Watch = "Access-Control-Allow-Origin",
            Wrong = new("cors-capital", Shows: Experiments.Absent),
            Right = new("cors-named", Shows: "https://friend.example"),
        },
        new("middleware-cannot-be-built", "An unregistered IMiddleware fails every request")
        {
            Scenario = "hello",
            Watch = "X-Note",
            Wrong = new("unregistered", Shows: Experiments.Absent),
            Right = new("header-before", Shows: "set"),
        },
        new("middleware-holds-scoped-service", "Two requests share a scoped service")
        {
            Scenario = "hello-twice",
            Watch = "X-Count",
            Wrong = new("counter-kept", Shows: "2"),
            Right = new("counter-asked", Shows: "1"),
        },
    ];
}
