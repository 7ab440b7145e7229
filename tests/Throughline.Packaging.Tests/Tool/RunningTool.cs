using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using WebApp.Tests;

namespace Throughline.Packaging.Tests;

/// <summary>A <c>throughline run</c> that is under way.</summary>
public sealed class RunningTool(ProcessStartInfo start) : ChildProcess(start)
{
    public async Task<Match> WaitForAsync(string pattern)
    {
        await WaitForOutputAsync(output => Regex.IsMatch(output, pattern), pattern);
        return Regex.Match(Output, pattern);
    }

    /// <summary>A visitor to the address that the tool printed.</summary>
    public async Task<Visitor> NewVisitorAsync()
    {
        var address = await WaitForAsync(@"The inspector is at (\S+)/_pipeline");
        return new Visitor(Visitor.Sockets(), new Uri(address.Groups[1].Value));
    }

    public async Task<JsonNode> TraceAsync(string path)
    {
        var visitor = await NewVisitorAsync();
        var id = (await visitor.GetAsync(path)).Header("Pipeline-Trace");
        return (await visitor.GetAsync($"/_pipeline/api/traces/{id}")).Json;
    }

    public async Task SignalAsync(string signal)
    {
        var id = Process.Id.ToString(CultureInfo.InvariantCulture);
        await Command.SucceedAsync("kill", $"-{signal}", id);

        // This also waits for the app, which holds the same output open.
        await Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
    }
}
