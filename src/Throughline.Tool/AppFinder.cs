using System.CommandLine;

namespace Throughline.Tool;

/// <summary>Finds the apps that <c>--project</c> stands for.</summary>
internal static class AppFinder
{
    /// <summary>The one app that a command can start. A solution is refused, with its candidates.</summary>
    public static async Task<AppProject> FindOneAsync(ParseResult options, CancellationToken cancellation)
    {
        var apps = await FindAllAsync(options, cancellation);
        if (apps[0].Solution is { } solution)
        {
            throw new ToolException($"{Path.GetFileName(solution)} is a solution. {AskToName(apps)}");
        }

        return apps[0];
    }

    /// <summary>The app that is named, or each web project of a solution. There is at least one.</summary>
    public static async Task<List<AppProject>> FindAllAsync(ParseResult options, CancellationToken cancellation)
    {
        var path = FindFile(options.GetValue(AppOptions.Project));
        var framework = options.GetValue(AppOptions.Framework);
        if (IsSolution(path))
        {
            var apps = await WebAppsAmongAsync(await ListSolutionAsync(path, cancellation), framework, cancellation);
            if (apps.Count == 0)
            {
                throw new ToolException($"{path} has no web project. Name the app's project with --project.");
            }

            return apps.ConvertAll(app => app with { Solution = path });
        }

        if (AspireAppHost.Is(path))
        {
            var apps = await WebAppsAmongAsync(AspireAppHost.ProjectsOf(path), framework, cancellation);
            throw new ToolException(
                $"{Path.GetFileName(path)} is an Aspire AppHost, which has no pipeline of its own. {AskToName(apps)}");
        }

        // Reading a project takes most of a second. For one app, it serves only to refuse a .NET that is too old.
        var isKnownToFit = options.GetValue(AppOptions.NoBuild) && LastRestore.IsForSupportedRuntime(path);
        return [isKnownToFit ? new AppProject(path) : await ReadAsync(path, framework, cancellation)];
    }

    private static string FindFile(string? given)
    {
        var path = Path.GetFullPath(string.IsNullOrEmpty(given) ? "." : given);
        if (File.Exists(path))
        {
            if (!IsProject(path) && !IsSolution(path) && !new AppProject(path).IsSingleFile)
            {
                throw new ToolException($"{path} is neither a project nor a .cs file, nor a solution.");
            }

            return path;
        }

        if (!Directory.Exists(path))
        {
            throw new ToolException($"{path} does not exist.");
        }

        var files = Directory.GetFiles(path);
        var projects = files.Where(IsProject).ToList();
        if (projects.Count == 1)
        {
            return projects[0];
        }

        // A solution filter counts only when it is named.
        var solutions = files.Where(file => IsSolution(file) && Path.GetExtension(file) != ".slnf").ToList();
        return solutions switch
        {
            [var solution] => solution,
            [] when projects.Count == 0 =>
                throw new ToolException($"{path} has no project. Name the app's project or .cs file with --project."),
            [] => throw new ToolException($"{path} has more than one project. Name one with --project."),
            _ => throw new ToolException($"{path} has more than one solution. Name one with --project."),
        };
    }

    private static async Task<IEnumerable<string>> ListSolutionAsync(string path, CancellationToken cancellation)
    {
        var lines = await Dotnet.AskAsync(["sln", path, "list"], cancellation)
            ?? throw new ToolException($"{path} cannot be read. 'dotnet sln list' says why.");
        return lines.Where(IsProject).Select(project => Path.GetFullPath(project, Path.GetDirectoryName(path)!));
    }

    private static async Task<List<AppProject>> WebAppsAmongAsync(
        IEnumerable<string> paths, string? framework, CancellationToken cancellation)
    {
        List<AppProject> apps = [];
        foreach (var path in paths.Where(path => !AspireAppHost.Is(path)))
        {
            // A project that cannot be read may be a web app, so it stays, and its check fails.
            var project = await ReadAsync(path, framework, cancellation);
            if (project.Facts is null or { IsWebApp: true })
            {
                apps.Add(project);
            }
        }

        return apps;
    }

    private static async Task<AppProject> ReadAsync(string path, string? framework, CancellationToken cancellation)
    {
        var project = new AppProject(path);
        return project with { Facts = await ProjectFacts.ReadAsync(project, framework, cancellation) };
    }

    private static string AskToName(List<AppProject> apps)
    {
        if (apps.Count == 0)
        {
            return "Name a web project with --project.";
        }

        var choices = apps.Select(app => app.ShortPath.Contains(' ') ? $"\"{app.ShortPath}\"" : app.ShortPath);
        return "Name one of its web projects:"
            + string.Concat(choices.Select(choice => $"{Environment.NewLine}  --project {choice}"));
    }

    private static bool IsProject(string path) => Path.GetExtension(path) is ".csproj" or ".fsproj" or ".vbproj";

    private static bool IsSolution(string path) => Path.GetExtension(path) is ".sln" or ".slnx" or ".slnf";
}
