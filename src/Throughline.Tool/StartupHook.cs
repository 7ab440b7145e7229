using System.Reflection;
using System.Runtime.Loader;

/// <summary>
/// The one part of the tool that runs inside the app. The runtime calls it before <c>Main</c>, and requires
/// this name, in no namespace. It loads the inspector by name, because the app may have its own copy.
/// </summary>
internal static class StartupHook
{
    public const string Variable = "DOTNET_STARTUP_HOOKS";
    public const int OldestRuntime = 8;

    private const string Inspector = "Throughline.Inspector";

    private static string OwnPath => typeof(StartupHook).Assembly.Location;

    /// <summary>Null if the tool did not start the app, as when a launch profile names the hook.</summary>
    private static string? ToolFolder => Environment.GetEnvironmentVariable(ToolProtocol.FolderVariable);

    /// <summary>Adds the hook's oldest build, which every supported runtime can load, to a list of hooks.</summary>
    public static string AddTo(string? hooks)
    {
        var hook = FindBuild(OldestRuntime, Path.GetFileName(OwnPath));
        return string.IsNullOrEmpty(hooks) ? hook : hooks + Path.PathSeparator + hook;
    }

    public static void Initialize()
    {
        if (!IsTheApp())
        {
            return;
        }

        // Processes that the app starts are left alone.
        var hooks = Environment.GetEnvironmentVariable(Variable)?.Split(Path.PathSeparator) ?? [];
        var otherHooks = hooks.Where(hook => Path.GetFileName(hook) != Path.GetFileName(OwnPath));
        Environment.SetEnvironmentVariable(Variable, string.Join(Path.PathSeparator, otherHooks));

        if (!AppHas("Microsoft.AspNetCore.Hosting"))
        {
            Fail("This is not an ASP.NET Core app, so it has no web host.");
            return;
        }

        var inspector = LoadInspector();
        var start = inspector.GetType($"{Inspector}.Attaching.HostListener")?.GetMethod("Start");

        // A package without this class can attach only when the tool has started the app.
        var needsTool = inspector.GetType($"{Inspector}.Attaching.RunAttachment") is null;
        var isRequest = Environment.GetEnvironmentVariable(ToolProtocol.CommandVariable) == ToolProtocol.Request;
        var lacksCommand = isRequest && inspector.GetType($"{Inspector}.Attaching.RequestAttachment") is null;
        if (start is null || (needsTool && ToolFolder is null) || lacksCommand)
        {
            Fail($"The app's own {Inspector} package is older than this tool. Update the package.");
            return;
        }

        start.Invoke(null, null);
    }

    /// <summary>The SDK's programs, such as <c>dotnet run</c>, get the variable too, and pass it on.</summary>
    private static bool IsTheApp()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "dotnet.dll")))
            {
                return false;
            }
        }

        return !AppHas("Throughline.Tool");
    }

    private static Assembly LoadInspector()
    {
        if (AppHas(Inspector))
        {
            return Assembly.Load(Inspector);
        }

        var path = FindBuild(Environment.Version.Major, $"{Inspector}.dll");
        return AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
    }

    /// <summary>The installed tool has a folder for each runtime, such as tools/net8.0/any.</summary>
    private static string FindBuild(int runtime, string file)
    {
        var ownFolder = Path.GetDirectoryName(OwnPath)!;
        for (var version = runtime; version >= OldestRuntime; version--)
        {
            var path = Path.GetFullPath(Path.Combine(ownFolder, "..", "..", $"net{version}.0", "any", file));
            if (File.Exists(path))
            {
                return path;
            }
        }

        return Path.Combine(ownFolder, file);
    }

    private static bool AppHas(string assembly)
    {
        var paths = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "";
        return paths.Split(Path.PathSeparator).Any(path => Path.GetFileName(path) == $"{assembly}.dll");
    }

    /// <summary>Ends an app that the tool started. Any other goes on without the inspector.</summary>
    private static void Fail(string cause)
    {
        if (ToolFolder is null)
        {
            Console.Error.WriteLine($"throughline: {cause}");
            return;
        }

        File.WriteAllText(Path.Combine(ToolFolder, ToolProtocol.FailureFile), cause);
        Environment.Exit(0);
    }
}
