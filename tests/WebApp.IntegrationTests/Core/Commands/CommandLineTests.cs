namespace WebApp.IntegrationTests.Commands;

[Trait("Speed", "Slow")]
public sealed class CommandLineTests
{
    [Theory]
    [InlineData("backup {0}", "no database at")]
    [InlineData("export {0}", "no database at")]
    [InlineData("import {0} --dry-run", "Unknown command")]
    [InlineData("admin grnt", "Usage:")]
    public async Task A_command_that_cannot_be_right_fails_and_writes_nothing(string words, string cause)
    {
        using var data = new TempFolder();
        var earlier = data.Write("earlier", "Last night's backup");

        var arguments = words.Split(' ').Select(word => word == "{0}" ? earlier : word);
        var result = await Command.RunAsync(
            "dotnet",
            [SiteCommands.Assembly, .. arguments, $"--Data:Directory={data.Path}"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Output);
        Assert.Equal([earlier], Directory.GetFiles(data.Path));
        Assert.Equal("Last night's backup", File.ReadAllText(earlier));
    }
}
