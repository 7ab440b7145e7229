using WebApp.IntegrationTests.Support;

namespace Throughline.Samples.Tests;

/// <summary>A sample that runs in an empty folder, on a free port in place of the chapter's 5090.</summary>
internal sealed class RunningSample : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("sample-");
    private Command? _program;

    public string Host { get; } = $"localhost:{Loopback.FreePort()}";

    public string Folder => _folder.FullName;

    public async Task StartAsync(string[] words, Dictionary<string, string>? variables = null)
    {
        _program = new Command(Folder, words.Select(OnOwnPort), variables);
        await _program.WaitForAsync("Now listening on");
    }

    /// <returns>What curl prints, as it would be on the chapter's port.</returns>
    public async Task<string> CurlAsync(string command)
    {
        string[] words = [.. Script.Words(OnOwnPort(command)), "--silent", "--noproxy", "*", "--max-time", "60"];
        using var curl = new Command(Folder, words);
        await curl.ExitAsync();
        return curl.Output.Replace(Host, Script.Host);
    }

    /// <summary>Follows the chapter, and fails at the first answer that is not the one that it prints.</summary>
    public async Task FollowAsync(Script script)
    {
        foreach (var step in script.Steps)
        {
            if (step.Answer is not null)
            {
                var answer = await CurlAsync(step.Text);
                Assert.True(Answers.Match(step.Answer, answer), $"{step.Text}\ngave:\n{answer}");
                continue;
            }

            foreach (var line in step.Text.Split('\n'))
            {
                await _program!.WaitForAsync(OnOwnPort(line.Trim()), TimeSpan.FromSeconds(15));
            }
        }
    }

    public void Stop()
    {
        _program?.Dispose();
        _program = null;
    }

    public void Dispose()
    {
        Stop();
        _folder.Delete(recursive: true);
    }

    private string OnOwnPort(string text) => text.Replace(Script.Host, Host);
}
