namespace Throughline.Inspector.Lab;

/// <summary>The experiments for the rules about CORS.</summary>
internal static class CorsExperiments
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";
    private const string Friend = "https://friend.example";

    public static Experiment[] All { get; } =
    [
        new("cors-after-authorization", "A 401 with no CORS headers")
        {
            Scenario = "private-cors",
            Watch = AllowOrigin,
            Wrong = new("authorization cors", Shows: Experiments.Absent),
            Right = new("cors authorization", Shows: Friend),
        },
        new("cors-after-cache", "A cache hit with no CORS headers")
        {
            Scenario = "public-twice",
            Watch = AllowOrigin,
            Wrong = new("response-cache cors", Shows: Experiments.Absent),
            Right = new("cors response-cache", Shows: Friend),
        },
        new("cors-after-static-files", "A file with no CORS headers")
        {
            Scenario = "file",
            Watch = AllowOrigin,
            Wrong = new("static-files cors", Shows: Experiments.Absent),
            Right = new("cors static-files", Shows: Friend),
        },
        new("cors-after-rate-limiter", "A 429 with no CORS headers")
        {
            Scenario = "limited-twice",
            Watch = AllowOrigin,
            Wrong = new("rate-limiter cors", Shows: Experiments.Absent),
            Right = new("cors rate-limiter", Shows: Friend),
        },
        new("csrf-refuses-cors-origin", "A form from an allowed origin is refused")
        {
            UsesCsrfProtection = true,
            Scenario = "form-cors",
            Watch = Watched.Status,
            Wrong = new("cors", Shows: "400"),
            Right = new("cors antiforgery", Shows: "200"),
        },
    ];
}
