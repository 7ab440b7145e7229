using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Lab;

/// <summary>The experiments for the rules about authentication and authorization.</summary>
internal static class SignInExperiments
{
    public static Experiment[] All { get; } =
    [
        new("authorization-before-authentication", "A valid user is refused")
        {
            Scenario = "private",
            User = "alice",
            Watch = Watched.Status,
            Wrong = new("routing authorization authentication", Shows: "401"),
            Right = new("routing authentication authorization", Shows: "200"),
        },
        new("authorization-before-routing", "Protected endpoints throw")
        {
            Scenario = "private",
            User = "alice",
            Watch = Watched.Status,
            Wrong = new("authentication authorization routing", Shows: "500"),
            Right = new("routing authentication authorization", Shows: "200"),
        },
        AutomaticAuthorization(),
        new("authorization-before-rewrite", "A rewrite reaches a protected page unchecked")
        {
            Scenario = "docs",
            Watch = Watched.Status,
            Wrong = new("rewriter", Shows: "200"),
            Right = new("rewriter authorization", Shows: "401"),
        },
        new("antiforgery-before-authentication", "Signed-in form posts fail")
        {
            Scenario = "form",
            User = "alice",
            Watch = Watched.Status,
            Wrong = new("antiforgery authentication", Shows: "400"),
            Right = new("authentication antiforgery", Shows: "200"),
        },
        new("certificate-forwarding-late", "A client with a certificate is anonymous")
        {
            Scenario = "certificate",
            Watch = "X-User",
            Wrong = new("certificate-sign-in certificate-forwarding reads-user", Shows: "anonymous"),
            Right = new("certificate-forwarding certificate-sign-in reads-user", Shows: "CN=alice"),
        },
        new("rate-limiter-before-authentication", "Users share one allowance")
        {
            Scenario = "limited-users",
            User = "alice",
            Watch = Watched.Status,
            Wrong = new("rate-limiter authentication", Shows: "429"),
            Right = new("authentication rate-limiter", Shows: "200"),
        },
        new("user-read-before-authentication", "Custom middleware sees no user")
        {
            Scenario = "hello",
            User = "alice",
            Watch = "X-User",
            Wrong = new("reads-user authentication", Shows: "anonymous"),
            Right = new("authentication reads-user", Shows: "alice"),
        },
    ];

    private static Experiment AutomaticAuthorization()
    {
        const string Title = "Writing UseRouting strands the automatic authorization";
        var experiment = new Experiment("authorization-before-routing", Title)
        {
            Id = "automatic-authorization-before-routing",
            Scenario = "private",
            User = "alice",
            Watch = Watched.Status,
            Wrong = new("routing", Shows: "500"),
            Right = new("routing authentication authorization", Shows: "200"),
        };
        if (!HostRuntime.Current.AddsStagesInRouting)
        {
            return experiment;
        }

        // Here the host's authorization moves with routing. It still runs above the app's own authentication.
        return experiment with
        {
            Rule = "authorization-before-authentication",
            Title = "Writing UseAuthentication strands the automatic authorization",
            Wrong = new("routing authentication", Shows: "401"),
        };
    }
}
