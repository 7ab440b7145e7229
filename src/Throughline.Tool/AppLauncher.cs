using System.CommandLine;
using System.Globalization;

namespace Throughline.Tool;

/// <summary>
/// Builds the app, and starts it with the startup hook. <c>dotnet run</c> does the starting, so the launch
/// profile, the working folder and the arguments are the ones that the app always gets.
/// </summary>
internal sealed class AppLauncher(AppProject project, ParseResult options, string[] appArguments) : IDisposable
{
    // A project that is published trimmed or as native AOT turns startup hooks off.
    private const string AllowHooks = "--property:StartupHookSupport=true";

    private readonly Lazy<DirectoryInfo> _folder = new(() => Directory.CreateTempSubdirectory("throughline-"));

    public AppProject Project { get; } = RequireSupported(project);

    /// <summary>Whether a check also lists the endpoints, which takes time.</summary>
    public bool WantsEndpoints { get; init; }

    public bool IsAppRunning => File.Exists(PathOf(ToolProtocol.RunningFile));

    public string RequestTag => ToolProtocol.RequestTag(_folder.Value.FullName);

    public async Task BuildAsync(bool isQuiet, CancellationToken cancellation)
    {
        if (options.GetValue(AppOptions.NoBuild))
        {
            return;
        }

        List<string> arguments = ["build", Project.FullPath, AllowHooks];
        arguments.AddRange(["--nologo", "--verbosity", "quiet"]);
        Forward(arguments, AppOptions.Configuration, AppOptions.Framework);

        using var build = new Dotnet(arguments, variables: [], isQuiet);
        await build.Exited.WaitAsync(cancellation);
        if (build.ExitCode != 0)
        {
            await build.ShowOutputAsync();
            throw new ToolException("The app does not build.");
        }
    }

    /// <param name="command">A command of <see cref="ToolProtocol"/>. Only "run" gives the app the console.</param>
    public Dotnet Start(string command)
    {
        List<string> arguments = ["run", "--no-build", .. RunArguments()];
        var variables = Variables(command);
        variables[StartupHook.Variable] = StartupHook.AddTo(Environment.GetEnvironmentVariable(StartupHook.Variable));
        return new Dotnet(arguments, variables, isQuiet: command != ToolProtocol.Run);
    }

    /// <summary>Starts <c>dotnet watch</c>, which builds the app itself.</summary>
    public Dotnet Watch(bool opensBrowser)
    {
        var variables = Variables(ToolProtocol.Watch);
        variables["CustomAfterDirectoryBuildTargets"] = Path.Combine(AppContext.BaseDirectory, "Watch.targets");
        variables["THROUGHLINE_PROJECT"] = Project.FullPath;
        variables["THROUGHLINE_HOOK"] = StartupHook.AddTo(null);
        if (!opensBrowser)
        {
            variables["DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER"] = "1";
        }

        return new Dotnet(["watch", "run", AllowHooks, .. RunArguments()], variables, isQuiet: false);
    }

    /// <returns>Null if the app has not sent that file.</returns>
    public string? Receive(string file) => File.Exists(PathOf(file)) ? File.ReadAllText(PathOf(file)) : null;

    public void AskToStop() => File.WriteAllText(PathOf(ToolProtocol.StopFile), "");

    public void Dispose()
    {
        if (_folder.IsValueCreated)
        {
            _folder.Value.Delete(recursive: true);
        }
    }

    private static AppProject RequireSupported(AppProject project)
    {
        if (project.Facts?.Runtime is { Major: < StartupHook.OldestRuntime } runtime)
        {
            throw new ToolException(
                $"{project.Name} targets .NET {runtime}. "
                + $"The inspector needs ASP.NET Core {StartupHook.OldestRuntime} or later.");
        }

        return project;
    }

    private List<string> RunArguments()
    {
        List<string> arguments = [Project.IsSingleFile ? "--file" : "--project", Project.FullPath];
        Forward(arguments, AppOptions.Configuration, AppOptions.Framework, AppOptions.LaunchProfile);
        if (options.GetValue(AppOptions.NoLaunchProfile))
        {
            arguments.Add(AppOptions.NoLaunchProfile.Name);
        }

        return [.. arguments, "--", .. appArguments];
    }

    private Dictionary<string, string?> Variables(string command) => new()
    {
        [ToolProtocol.CommandVariable] = command,
        [ToolProtocol.FolderVariable] = _folder.Value.FullName,
        [ToolProtocol.EnvironmentVariable] = options.GetValue(AppOptions.Environment),
        [ToolProtocol.EndpointsVariable] = WantsEndpoints ? "true" : null,
        [ToolProtocol.ProcessVariable] = Environment.ProcessId.ToString(CultureInfo.InvariantCulture),
    };

    private string PathOf(string file) => Path.Combine(_folder.Value.FullName, file);

    private void Forward(List<string> arguments, params Option<string>[] forwarded)
    {
        foreach (var option in forwarded)
        {
            if (options.GetValue(option) is { } value)
            {
                arguments.AddRange([option.Name, value]);
            }
        }
    }
}
