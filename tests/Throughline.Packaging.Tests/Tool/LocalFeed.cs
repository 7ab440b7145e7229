using Throughline.Packaging.Tests;

[assembly: AssemblyFixture(typeof(LocalFeed))]

namespace Throughline.Packaging.Tests;

/// <summary>The inspector, Throughline.Testing and the tool, packed once for all the tests.</summary>
public sealed class LocalFeed : IAsyncLifetime
{
    public TempFolder Folder { get; } = new();

    public InstalledTool Tool => new(this);

    public async ValueTask InitializeAsync()
    {
        // Packing the tool builds the inspector too.
        await PackAsync("Throughline.Tool");
        await PackAsync("Throughline.Inspector", "--no-build");
        await PackAsync("Throughline.Testing");
        await Command.SucceedAsync(
            "dotnet", "tool", "install", "Throughline.Tool", "--tool-path", Folder["tool"], "--source", Folder["feed"]);
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private Task PackAsync(string project, params string[] options)
    {
        var path = Path.Combine(Repository.Root, "src", project);
        return Command.SucceedAsync(
            "dotnet", ["pack", path, "--output", Folder["feed"], "--artifacts-path", Folder["build"], .. options]);
    }
}
