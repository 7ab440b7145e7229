using System.Text.Json;

namespace Throughline.Inspector.Lab;

/// <summary>The lab's two routes. A request only ever picks from fixed lists, by id.</summary>
internal static class LabApi
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    // For the whole process: at most two runs at once, and a short queue.
    private static readonly System.Threading.RateLimiting.ConcurrencyLimiter Turns = new(new() { PermitLimit = 2, QueueLimit = 4 });

    public static object Catalogue { get; } = new
    {
        Experiments = Experiments.All.Prepend(Experiments.Free),
        Parts = Parts.All.Values.Select(part => new { part.Id, part.Name }),
        Scenarios = Scenario.All.Values.Select(scenario => new { scenario.Id, scenario.Label }),
        Scenario.Users,
    };

    public static async Task<IResult> RunAsync(HttpContext context)
    {
        var query = context.Request.Query;
        if (context.Request.Headers["Sec-Fetch-Site"] == "cross-site")
        {
            return Refuse(StatusCodes.Status403Forbidden, "Another site cannot start a run.");
        }

        if (Experiments.All.Prepend(Experiments.Free).FirstOrDefault(known => known.Id == ((string?)query["experiment"] ?? "free")) is not { } experiment)
        {
            return Refuse(StatusCodes.Status400BadRequest, "There is no such experiment.");
        }

        var order = ((string?)query["order"] ?? experiment.Wrong.Order).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        var user = (string?)query["user"] ?? experiment.User;
        var problem = !order.All(Parts.All.ContainsKey) ? "The order names a stage that the lab does not have."
            : order.Distinct().Count() < order.Length ? "A stage can appear only once."
            : !Scenario.Users.Contains(user) ? "There is no such user."
            : null;
        if (!Scenario.All.TryGetValue((string?)query["request"] ?? experiment.Scenario, out var scenario) || problem is not null)
        {
            return Refuse(StatusCodes.Status400BadRequest, problem ?? "There is no such request.");
        }

        using var turn = await Turns.AcquireAsync(cancellationToken: context.RequestAborted);
        if (!turn.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "2";
            return Refuse(StatusCodes.Status429TooManyRequests, "The lab is busy. Try again in a moment.");
        }

        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            var yours = await IsolatedAsync(() => LabRun.RunAsync(experiment, order, scenario, user, limit.Token));
            var right = await IsolatedAsync(() => LabRun.RunAsync(experiment, experiment.RightOrderFor(order), scenario, user, limit.Token));
            return Results.Json(new { yours, right }, JsonSerializerOptions.Web);
        }
        catch (OperationCanceledException)
        {
            return Refuse(StatusCodes.Status504GatewayTimeout, $"The run took more than {TimeLimit.TotalSeconds} seconds, and was stopped.");
        }
    }

    // The real request's culture, activity and HttpContext are ambient. A run must neither see nor replace them.
    private static Task<LabResult> IsolatedAsync(Func<Task<LabResult>> run)
    {
        using var flow = ExecutionContext.SuppressFlow();
        return Task.Run(run);
    }

    private static IResult Refuse(int status, string reason) => Results.Json(new { detail = reason }, JsonSerializerOptions.Web, statusCode: status);
}
