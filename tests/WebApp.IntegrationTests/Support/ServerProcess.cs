using System.Diagnostics;
using System.Text.RegularExpressions;
using WebApp.Tests;

namespace WebApp.IntegrationTests.Support;

/// <summary>The site as a process of its own, on a free loopback port.</summary>
public sealed partial class ServerProcess(ProcessStartInfo start) : ChildProcess(start)
{
    /// <param name="assembly">The path of a built or published WebApp.dll.</param>
    public ServerProcess(string assembly, params string[] arguments)
        : this(Describe(assembly, arguments))
    {
    }

    /// <summary>For a test that sets environment variables before the start.</summary>
    public static ProcessStartInfo Describe(string assembly, IEnumerable<string> arguments) =>
        Command.Describe("dotnet", [assembly, "--urls=http://127.0.0.1:0", .. arguments]);

    /// <summary>Waits until the server listens.</summary>
    public async Task<Uri> AddressAsync()
    {
        await WaitForOutputAsync(Listening().IsMatch, "Now listening on");
        return new Uri(Listening().Match(Output).Groups[1].Value);
    }

    public async Task<Visitor> NewVisitorAsync() => new(Visitor.Sockets(), await AddressAsync());

    [GeneratedRegex(@"Now listening on: (\S+)")]
    private static partial Regex Listening();
}
