using System.Text.Json.Nodes;

namespace Throughline.Packaging.Tests;

/// <summary>Holds what <c>throughline routes</c> says of an app to the answers that a visitor gets from it.</summary>
public static class ListedAccess
{
    /// <param name="server">The same app, running in Development.</param>
    public static async Task AssertIsTrueAsync(
        InstalledTool tool, string project, ServerProcess server, params string[] appArguments)
    {
        // Once it listens it has made its database, which the tool's start of the app then finds.
        var visitor = await server.NewVisitorAsync();
        var start = tool.Describe(project, ["routes", "--no-build", "--format", "json", "--", .. appArguments]);
        var routes = await InstalledTool.RunAsync(start);
        routes.AssertExitCode(0);
        var rows = routes.Json["endpoints"]!.AsArray().Select(row => row!).ToList();

        List<string> wrong = [];
        foreach (var row in rows)
        {
            var methods = row["methods"]!.AsArray().Select(method => (string)method!).DefaultIfEmpty("GET");
            foreach (var method in methods)
            {
                if (await FindFaultAsync(visitor, method, row) is { } fault)
                {
                    wrong.Add($"{method} {row["route"]} ({row["handler"]}) is listed as {row["access"]}, but {fault}.");
                }
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.Contains(rows, row => (string?)row["access"] == "protected");
        Assert.Contains(rows, row => (string?)row["access"] == "anonymous");
    }

    private static async Task<string?> FindFaultAsync(Visitor visitor, string method, JsonNode row)
    {
        var access = (string?)row["access"];
        var path = (string?)row["examplePath"];
        if (path is null)
        {
            return access == "protected" ? "it has no example path to ask" : null;
        }

        var answer = await visitor.SendAsync(HttpMethod.Parse(method), path);
        var isSentToSignIn = answer.Location?.Contains("login?ReturnUrl=", StringComparison.OrdinalIgnoreCase) == true;
        var isRefused = isSentToSignIn || answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;
        var isWrong = isRefused ? access == "anonymous" : access == "protected";
        return isWrong ? $"{path} answered {(int)answer.Status} {answer.Location}" : null;
    }
}
