using System.Threading.RateLimiting;

namespace Throughline.Inspector.Lab;

/// <summary>The lab's two routes. A request only ever picks from fixed lists, by id.</summary>
internal static class LabApi
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    // For the whole process: at most two runs at once, and a short queue.
    private static readonly ConcurrencyLimiter Turns =
        new(new ConcurrencyLimiterOptions { PermitLimit = 2, QueueLimit = 4 });

    private static readonly Experiment[] Offered = [Experiments.Free, .. Experiments.All];

    /// <summary>The lists that the lab's page offers.</summary>
    public static object Catalogue { get; } = new
    {
        Experiments = Offered,
        Topics = Topics.All,
        Parts = Parts.InOrder.Select(part => new { part.Id, part.Name }),
        Scenarios = Scenario.All.Values.Select(scenario => new { scenario.Id, scenario.Label }),
        Scenario.Users,
    };

    /// <summary>Runs the learner's order and the right one, and says whether it solves the exercise.</summary>
    public static async Task<IResult> RunAsync(HttpContext context)
    {
        if (context.Request.Headers["Sec-Fetch-Site"] == "cross-site")
        {
            return Refuse(StatusCodes.Status403Forbidden, "Another site cannot start a run.");
        }

        var query = context.Request.Query;
        var experimentId = (string?)query["experiment"] ?? Experiments.Free.Id;
        var experiment = Array.Find(Offered, offered => offered.Id == experimentId);
        if (experiment is null)
        {
            return BadRequest("There is no such experiment.");
        }

        // Whatever the query leaves out comes from the experiment.
        var orderText = (string?)query["order"] ?? experiment.Wrong.Order;
        var user = (string?)query["user"] ?? experiment.User;
        var scenarioId = (string?)query["request"] ?? experiment.Scenario;

        var order = orderText.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (!order.All(Parts.All.ContainsKey))
        {
            return BadRequest("The order names a stage that the lab does not have.");
        }

        if (order.Distinct().Count() < order.Length)
        {
            return BadRequest("A stage can appear only once.");
        }

        if (!Scenario.Users.Contains(user))
        {
            return BadRequest("There is no such user.");
        }

        if (!Scenario.All.TryGetValue(scenarioId, out var scenario))
        {
            return BadRequest("There is no such request.");
        }

        using var turn = await Turns.AcquireAsync(cancellationToken: context.RequestAborted);
        if (!turn.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "2";
            return Refuse(StatusCodes.Status429TooManyRequests, "The lab is busy. Try again in a moment.");
        }

        return await CompareAsync(experiment, order, scenario, user);
    }

    private static async Task<IResult> CompareAsync(
        Experiment experiment, string[] order, Scenario scenario, string user)
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            var yours = await RunIsolatedAsync(order);
            var right = await RunIsolatedAsync(experiment.RightOrderFor(order));
            var verdict = ExerciseResult.Of(experiment, order, scenario, user, yours);
            return Results.Json(new { yours, right, verdict }, InspectorJson.Options);
        }
        catch (OperationCanceledException)
        {
            var reason = $"The run took more than {TimeLimit.TotalSeconds} seconds, and was stopped.";
            return Refuse(StatusCodes.Status504GatewayTimeout, reason);
        }

        // The real request's culture, activity and HttpContext flow into every task that it starts.
        // A run must neither see nor replace them.
        Task<LabResult> RunIsolatedAsync(IReadOnlyList<string> parts)
        {
            using var flow = ExecutionContext.SuppressFlow();
            return Task.Run(() => LabRun.RunAsync(experiment, parts, scenario, user, limit.Token));
        }
    }

    private static IResult BadRequest(string reason) => Refuse(StatusCodes.Status400BadRequest, reason);

    private static IResult Refuse(int status, string reason) =>
        Results.Json(new { detail = reason }, InspectorJson.Options, statusCode: status);
}
