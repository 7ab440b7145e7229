namespace Throughline.Inspector.Lab;

/// <summary>Every experiment as an exercise: its id, its goal and its hint.</summary>
internal static class Topics
{
    /// <summary>In the order to learn them, with the exercises that this runtime can show.</summary>
    public static IReadOnlyList<Topic> All =>
        [.. Written.Select(topic => topic with { Exercises = Array.FindAll(topic.Exercises, IsOffered) })];

    private static IReadOnlyList<Topic> Written { get; } =
    [
        new("Life of a request",
            new Exercise("header-after-next",
                "Get the X-Note header into the response.",
                "Headers are sent before the body, so after next it is too late to set one. No move "
                + "helps here: swap the stage for another from the list."),
            new Exercise("terminal-run",
                "Make /hello answer Hello, and keep Fallback for the addresses that have no endpoint.",
                "Routing chooses the endpoint for /hello, and the Endpoint stage runs it. But Run "
                + "never calls next, so no request reaches a stage below it.")),

        new("Writing middleware",
            new Exercise("middleware-cannot-be-built",
                "Make /hello answer with its X-Note header instead of failing.",
                "An IMiddleware comes from the app's services, and this one is not among them. Swap "
                + "the stage for another from the list."),
            new Exercise("middleware-holds-scoped-service",
                "Give the second request a counter of its own, so that X-Count says 1.",
                "A constructor runs once, and InvokeAsync runs for each request. Swap the stage for "
                + "another from the list."),
            new Exercise("status-recorded-early",
                "Make the log record the 500 that the client really got.",
                "A response travels back up the list. A stage sees only the changes that were made below it.")),

        new("What the host adds",
            new Exercise("automatic-authorization-before-routing",
                "Let alice open /private with a 200.",
                "The host adds authorization if you do not, but above a stage of yours that it needs. "
                + "Add your own, or leave those stages to the host too.")),

        new("Routing",
            new Exercise("after-endpoints",
                "Make a request that arrives over plain HTTP get a 307 redirect to HTTPS.",
                "The Endpoint stage runs the endpoint that was chosen, and does not call next afterwards."),
            new Exercise("guard-never-reached",
                "Make /hello answer 401 to a request that has no key.",
                "A stage can refuse only the requests that reach it. See in the trace where this one "
                + "turned back."),
            new Exercise("after-mvc",
                "Make a request for /health over plain HTTP get a 307 redirect to HTTPS.",
                "Router chooses a route and runs it in one stage, and does not call next afterwards."),
            new Exercise("routing-before-method-override",
                "Get the POST handled as a DELETE, with a 200 instead of a 405.",
                "Routing chooses by path and method. Unless you add Routing yourself, the host puts it "
                + "above all of your stages.")),

        new("Endpoint metadata",
            new Exercise("endpoint-read-before-routing",
                "Make the X-Endpoint header name the endpoint instead of saying none.",
                "GetEndpoint returns null until a stage has chosen an endpoint. Which stage chooses?"),
            new Exercise("missing-middleware",
                "Make the second request to /limited get a 429.",
                "The endpoint's metadata allows one request, and 429 means too many. Metadata does "
                + "nothing until a stage reads it. Look in the list for one that limits the rate.")),

        new("Exception handling",
            new Exercise("exception-handler-late",
                "Make the error page say Sorry when /hello throws.",
                "The handler is a try and catch around next. It catches only what is thrown below it."),
            new Exercise("handler-never-runs",
                "Make the app's own error page answer, which you can tell by its Cache-Control header.",
                "An exception travels up the list, and the first handler that it meets takes it."),
            new Exercise("exception-swallowed",
                "Make /throw answer 500 instead of 200.",
                "A response is a 200 until something says otherwise. Which stage keeps the exception to itself?"),
            new Exercise("routing-before-re-execution",
                "Make the error page say Sorry when /throw fails.",
                "The handler changes the path to /error and runs the stages below it again. This app "
                + "is in the older style, with a Startup class, so the handler does not route by itself. "
                + "One of those stages must choose the new endpoint."),
            new Exercise("status-pages-late",
                "Give the 401 a body that says what happened.",
                "Status pages fill in an empty response on its way back up. Which stage turns this "
                + "request back?"),
            new Exercise("guard-before-reroute",
                "Make a missing page answer 404 instead of 500.",
                "The status page runs only the stages below it again, and its form needs an antiforgery "
                + "check on that second trip.")),

        new("The request body",
            new Exercise("request-decompression-late",
                "Let your middleware read the compressed form, so that X-Text says found.",
                "The body is gzip bytes until a stage unpacks it, and only the stages below that one "
                + "get the text.")),

        new("HTTPS and proxies",
            new Exercise("forwarded-headers-late",
                "Make /hello answer 200 behind the proxy, instead of redirecting for ever.",
                "The proxy talks to the app over plain HTTP, and says in a header that the client used "
                + "HTTPS. Until a stage reads that header, the request looks insecure."),
            new Exercise("forwarded-headers-off",
                "Make /scheme answer https, as the client used.",
                "With no options, ForwardedHeaders reads no header at all. Look in the list for one "
                + "that has options."),
            new Exercise("forwarded-headers-after-hsts",
                "Get the Strict-Transport-Security header into the response.",
                "Hsts adds its header only to a request that looks like HTTPS when it arrives at that stage."),
            new Exercise("static-files-before-https",
                "Make a plain HTTP request for site.css get a 307 redirect to HTTPS.",
                "StaticFiles answers as soon as it finds the file, and the stages below it never run."),
            new Exercise("health-check-behind-https",
                "Let the health probe get a 200 over plain HTTP, while other requests are still redirected.",
                "A probe is a program that asks whether the app is alive. It has to get its answer "
                + "before any stage redirects it."),
            new Exercise("headers-after-answer",
                "Send site.css with the X-Content-Type-Options header.",
                "A stage can add a header only if the request reaches it. See in the trace which stage "
                + "answered.")),

        new("Static files",
            new Exercise("static-files-before-default-files",
                "Make / serve index.html instead of a 404.",
                "DefaultFiles serves nothing. It only changes the path from / to /index.html for the "
                + "stages below it."),
            new Exercise("static-files-before-path-base",
                "Make /shop/site.css answer 200.",
                "There is no folder named shop. PathBase takes /shop off the path, for the stages below it."),
            new Exercise("routing-before-static-files",
                "Make /site.css return the style sheet instead of the catch-all page.",
                "StaticFiles stands aside once an endpoint is chosen. The host routes at the very top, "
                + "unless you add Routing yourself."),
            new Exercise("routing-before-default-files",
                "Make / reach the index.html endpoint instead of a 404.",
                "The host's routing looks at the path before DefaultFiles has changed it. Add Routing "
                + "yourself, and the host leaves its own out.")),

        new("Rewriting",
            new Exercise("routing-before-path-change",
                "Make /old answer 200 with the page at /hello.",
                "This app is in the older style, with a Startup class, so the rewriter does not route "
                + "again. Routing goes by the path as it is at that moment."),
            new Exercise("authorization-before-rewrite",
                "Make a visitor get a 401 when /docs is rewritten to /private.",
                "The host's authorization runs at the top, where the request is still for the public "
                + "/docs. Add a check that sees the new path."),
            new Exercise("forwarded-headers-after-rewriter",
                "Make /hello answer 200 behind the proxy, instead of redirecting for ever.",
                "The rule redirects whatever looks like plain HTTP. Which stage learns from the proxy "
                + "that the client used HTTPS?")),

        new("CORS",
            new Exercise("unknown-policy",
                "Get the Access-Control-Allow-Origin header into the response.",
                "The name of a CORS policy is case-sensitive. Swap the stage for another from the list."),
            new Exercise("cors-before-routing",
                "Make /open answer 200 to a page from another site.",
                "This endpoint has a CORS policy of its own. Cors can read it only after the endpoint "
                + "is chosen."),
            new Exercise("cors-after-authorization",
                "Get the Access-Control-Allow-Origin header onto the 401.",
                "Authorization turns a refused request back, so the stages below it add nothing to the "
                + "response."),
            new Exercise("cors-after-static-files",
                "Send site.css with the Access-Control-Allow-Origin header.",
                "StaticFiles answers by itself, without calling next."),
            new Exercise("cors-after-rate-limiter",
                "Get the Access-Control-Allow-Origin header onto the 429.",
                "The limiter turns the second request back. Has that request met Cors by then?"),
            new Exercise("cors-after-cache",
                "Get the Access-Control-Allow-Origin header onto the second, cached response too.",
                "When the cache has a copy it answers at once, and the stages below it do not run.")),

        new("Limits",
            new Exercise("rate-limiter-before-routing",
                "Make the second request to /limited get a 429.",
                "The limit is written on the endpoint, so the limiter has to know which endpoint the "
                + "request is for."),
            new Exercise("rate-limiter-before-authentication",
                "Let alice get a 200 after bob has used up his own allowance.",
                "The limiter counts by user name, or by address if it sees no user. Which stage finds "
                + "out who the user is?"),
            new Exercise("forwarded-headers-after-rate-limiter",
                "Let the second client get a 200 after the first has used up its own allowance.",
                "Every request comes from the proxy's address, until a stage reads the client's own "
                + "from a header."),
            new Exercise("timeouts-before-routing",
                "Make /slow give up with a 504.",
                "The time limit is written on the endpoint, and no stage can read it until the endpoint "
                + "is chosen."),
            new Exercise("timeouts-before-exception-handler",
                "Make /slow answer 504 instead of 499.",
                "A timeout travels up as an exception. If the exception handler meets it first, it "
                + "decides that the client has left.")),

        new("Authentication",
            new Exercise("user-read-before-authentication",
                "Make the X-User header say alice instead of anonymous.",
                "HttpContext.User is anonymous until a stage has read the sign-in cookie."),
            new Exercise("user-read-before-scheme",
                "Make the X-User header say alice, whose scheme is not the default.",
                "Authentication runs only the default scheme. Which stage runs the one that a policy names?"),
            new Exercise("cookie-policy-late",
                "Get the theme cookie marked httponly, which hides it from scripts.",
                "The policy changes only the cookies that are set after the request has passed through it."),
            new Exercise("certificate-forwarding-late",
                "Make the X-User header say CN=alice, the name on the certificate.",
                "The proxy sends the certificate in a header. One stage turns that into a certificate, "
                + "one turns the certificate into a user, and one reads the user.")),

        new("Authorization",
            new Exercise("authorization-before-authentication",
                "Let alice, who is signed in, open /private with a 200 instead of a 401.",
                "Authentication finds out who the user is. Authorization decides whether that user may "
                + "come in. Which needs the other's answer?"),
            new Exercise("authorization-before-routing",
                "Let alice open /private with a 200 instead of a 500.",
                "The rule about who may come in is written on the endpoint, so the endpoint has to be "
                + "chosen first."),
            new Exercise("static-files-before-guard",
                "Make site.css answer 401 to a request that has no key.",
                "StaticFiles does not call next when it finds the file."),
            new Exercise("static-files-before-handler",
                "Get site.css from the stage that takes out its spaces.",
                "Two stages can answer this path, and the first one that a request meets does."),
            new Exercise("static-files-before-authorization",
                "Make a visitor get a 401 for site.css.",
                "A fallback policy covers whatever has no rule of its own, but only if the request gets "
                + "as far as Authorization."),
            new Exercise("public-behind-fallback-policy",
                "Let the health probe get a 200 without signing in.",
                "The fallback policy refuses every visitor who reaches it. HealthChecks answers by "
                + "itself, without calling next."),
            new Exercise("login-page-protected",
                "Let a visitor see /login with a 200, instead of being sent there again.",
                "The fallback policy covers the login page too. The list has a stage that can answer "
                + "/login before the policy is asked."),
            new Exercise("host-copy-above-branch",
                "Let a visitor read /hello, and keep the branch that guards /private.",
                "The host adds authorization at the top unless the main line has its own, and one in a "
                + "branch does not count. So add one that no request for an endpoint reaches: below the "
                + "Endpoint stage. To have a place down there, add Routing and Endpoint yourself.")),

        new("JWT and OpenID Connect",
            new Exercise("forwarded-headers-after-authentication",
                "Make the sign-in's callback see https, as the client used.",
                "A callback is the request that brings the user back from the sign-in provider. "
                + "Authentication answers it with whatever scheme it sees at that point."),
            new Exercise("authentication-before-path-base",
                "Make the callback at /shop/signin answer 200 instead of 404.",
                "Authentication waits for the path /signin exactly. Which stage takes /shop off the front?")),

        new("Antiforgery",
            new Exercise("antiforgery-before-routing",
                "Get the form saved, with a 200 instead of a 500.",
                "The endpoint says whether it wants a token checked, so Antiforgery has to know the endpoint."),
            new Exercise("antiforgery-before-authentication",
                "Get alice's form saved, with a 200 instead of a 400.",
                "The form's token was made for alice, and is checked against whoever the user seems to "
                + "be at that stage."),
            new Exercise("csrf-refuses-cors-origin",
                "Get the other origin's form saved, with a 200 instead of a 400.",
                "The host trusts another origin only if its CORS policy allows credentials. But this form has "
                + "a valid token, and a stage that checks tokens has the last word.")),

        new("Caching",
            new Exercise("output-cache-before-routing",
                "Make the second request come from the cache.",
                "The endpoint asks to be cached. The cache cannot know that until the endpoint is chosen."),
            new Exercise("output-cache-before-authentication",
                "Give alice her own page instead of the visitors' copy.",
                "The cache stands aside for a signed-in user, but only if the user is known by then."),
            new Exercise("cache-before-authorization",
                "Make the request that has no key get a 401 instead of the cached report.",
                "When the cache has a copy it answers at once, so a check below it is skipped.")),

        new("Compression",
            new Exercise("static-files-before-compression",
                "Send site.css compressed with gzip.",
                "Compression can shrink only what the stages below it write."),
            new Exercise("output-cache-before-compression",
                "Give the second client, which did not ask for gzip, a response with no Content-Encoding.",
                "The cache keeps whatever comes up from below. Is that the plain page, or the compressed one?")),

        new("Localization",
            new Exercise("localization-before-routing",
                "Make /es/greeting say Hola.",
                "The language comes from a route value, the es in the path. Which stage fills in route "
                + "values?"),
            new Exercise("culture-read-before-localization",
                "Let your middleware see Spanish, so that X-Spanish says yes.",
                "The request's language is set only for the stages below the one that works it out.")),

        new("Session",
            new Exercise("session-late",
                "Make /hello answer 200 instead of 500.",
                "HttpContext.Session throws until a stage has set the session up for this request.")),

        new("WebSockets",
            new Exercise("websockets-late",
                "Let your middleware recognize the WebSocket request, so that X-Socket says yes.",
                "A request for a socket looks like any other GET until a stage has examined its headers.")),
    ];

    private static bool IsOffered(Exercise exercise) => Experiments.All.Any(offered => offered.Id == exercise.Id);
}
