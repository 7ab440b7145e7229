using System.Diagnostics;
using System.Text;
using WebApp.Tests;

namespace Throughline.Samples.Tests;

/// <summary>A command that runs as if a reader had typed it.</summary>
internal sealed class Command(string folder, IEnumerable<string> words, Dictionary<string, string>? variables = null)
    : ChildProcess(AsTyped(folder, words, variables))
{
    public static async Task SucceedAsync(string folder, params string[] words)
    {
        using var command = new Command(folder, words);
        Assert.True(await command.ExitAsync() == 0, command.Output);
    }

    public Task WaitForAsync(string text, TimeSpan? patience = null) =>
        WaitForOutputAsync(output => Wildcard.IsIn(text, output), text, patience);

    private static ProcessStartInfo AsTyped(
        string folder, IEnumerable<string> words, Dictionary<string, string>? variables)
    {
        var start = Describe(folder, words.First(), words.Skip(1));
        start.StandardOutputEncoding = Encoding.UTF8;

        // What "dotnet test" and the machine have set is no part of what a reader types.
        foreach (var name in start.Environment.Keys.Where(IsInherited).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in variables ?? [])
        {
            start.Environment[name] = value;
        }

        return start;
    }

    private static bool IsInherited(string name) => name == "DOTNET_ENVIRONMENT"
        || name.StartsWith("ASPNETCORE_", StringComparison.Ordinal)
        || name.StartsWith("MSBuild", StringComparison.Ordinal);
}
