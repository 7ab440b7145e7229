using System.CommandLine;

namespace Throughline.Tool;

/// <summary>The options that say what to build and how to start it.</summary>
internal static class AppOptions
{
    public static readonly Option<string> Project = new("--project")
    {
        Description = "A project, its folder, a single .cs file or, for check, routes and snapshot, a solution "
            + "or its folder. The default is the current folder.",
    };

    public static readonly Option<string> Environment = new("--environment")
    {
        Description = "The app's environment. The default is the launch profile's, or else Development.",
    };

    public static readonly Option<string> LaunchProfile = new("--launch-profile", "-lp")
    {
        Description = "The launch profile to use. The default is the one that 'dotnet run' takes.",
    };

    public static readonly Option<bool> NoLaunchProfile = new("--no-launch-profile")
    {
        Description = "Use no launch profile.",
    };

    public static readonly Option<string> Configuration = new("--configuration", "-c")
    {
        Description = "The configuration to build, such as Release.",
    };

    public static readonly Option<string> Framework = new("--framework", "-f")
    {
        Description = "The target framework, for a project that has several.",
    };

    public static readonly Option<bool> NoBuild = new("--no-build")
    {
        Description = "Use the last build.",
    };

    public static void AddTo(Command command)
    {
        Option[] all = [Project, Environment, LaunchProfile, NoLaunchProfile, Configuration, Framework, NoBuild];
        foreach (var option in all)
        {
            command.Options.Add(option);
        }
    }
}
