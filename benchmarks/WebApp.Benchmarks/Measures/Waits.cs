using System.Text;

namespace WebApp.Benchmarks.Measures;

/// <summary>
/// How long a developer waits for a build, and for the tool. The site is a clean clone of the last commit.
/// </summary>
internal static class Waits
{
    private const string HomePath = "/en";
    private const string HomeText = "Start the guide";

    public static async Task RunAsync(Bench bench)
    {
        await bench.PublishIfMissingAsync("tool", "src/Throughline.Tool");
        await bench.CloneAsync("clone");
        await bench.GenerateAsync("starter-clean", "--starter", "Starter");
        await bench.GenerateAsync("minimal-clean", "--minimal", "Minimal");
        bench.Delete("stock-clean");
        await StockTemplate.GenerateAsync(bench["stock-clean"]);

        var stock = new App("Stock template", bench["stock-clean"], ".");
        App[] apps =
        [
            new("Site", bench["clone"], "src/WebApp", Limits.FirstBuild, Limits.SiteRebuild),
            new("Starter", bench["starter-clean"], "src/Starter", RebuildLimit: Limits.StarterRebuild),
            new("Minimal app", bench["minimal-clean"], "src/Minimal", RebuildLimit: Limits.MinimalRebuild),
        ];

        await FirstBuildsAsync(bench, apps, stock);
        await RebuildsAsync(bench, apps, stock);
        await ToolAsync(bench, site: apps[0]);
    }

    private static async Task FirstBuildsAsync(Bench bench, App[] apps, App stockApp)
    {
        // Puts the packages into NuGet's cache, so that no build waits for the network.
        foreach (var app in apps.Append(stockApp))
        {
            await Shell.RunAsync("dotnet", "restore", app.ProjectFolder);
        }

        var stock = new Timed(stockApp.Name, stockApp.FirstBuildAsync);
        var builds = apps.Select(app => new Timed(app.Name, app.FirstBuildAsync)).ToList();
        await Timed.RaceAsync("The first build", warmUps: 0, Math.Min(3, bench.Rounds), [.. builds, stock]);

        var ratios = apps.Zip(builds, (app, build) =>
            new Ratio($"{app.Name}'s first build / stock template's", build.Over(stock), app.FirstBuildLimit));
        Report.Ratios([.. ratios]);
    }

    private static async Task RebuildsAsync(Bench bench, App[] apps, App stockApp)
    {
        await using var terminal = new Terminal();
        var stock = new Timed(stockApp.Name, () => stockApp.RebuildAsync(terminal));
        var builds = apps.Select(app => new Timed(app.Name, () => app.RebuildAsync(terminal))).ToList();

        // The compiler server gets faster over its first few builds.
        var warmUps = bench.IsTrial ? 0 : 3;
        await Timed.RaceAsync(
            "The rebuild after one edit of Program.cs", warmUps, Math.Min(7, bench.Rounds), [.. builds, stock]);

        var ratios = apps.Zip(builds, (app, build) =>
            new Ratio($"{app.Name}'s rebuild / stock template's", build.Over(stock), app.RebuildLimit));
        Report.Ratios([.. ratios]);
    }

    private static async Task ToolAsync(Bench bench, App site)
    {
        await using var terminal = new Terminal();
        var dll = await site.FindDllAsync();
        var run = FirstPage("`dotnet run --no-build`", "run", "--no-build", "--");
        var direct = FirstPage("The dll, started directly", dll, "--environment=Development");
        Timed[] commands =
        [
            Command("check", [], expected: "0 errors, 0 warnings"),
            Command("routes", [], expected: "/health/ready"),
            Command("request", [HomePath], expected: "200 OK"),
        ];

        // The very first start also makes the database.
        await Timed.RaceAsync(
            "The tool on the built site, and the site's own time to its first page",
            warmUps: bench.IsTrial ? 0 : 1,
            Math.Min(5, bench.Rounds),
            [run, direct, .. commands]);

        var overRun = commands.Select(command =>
            new Ratio($"{command.Name} / first page by `dotnet run`", command.Over(run), Limits.ToolCommand));
        var overDll = commands.Select(command =>
            new Ratio($"{command.Name} / first page by the dll", command.Over(direct)));
        Report.Ratios([.. overRun, .. overDll]);

        Timed FirstPage(string name, params string[] arguments) => new(name, () => StartUp.TimeAsync(
            () => Server.StartAsync(site.ProjectFolder, url => ["dotnet", .. arguments, $"--urls={url}"]),
            HomePath,
            HomeText));

        Timed Command(string name, string[] arguments, string expected)
        {
            string[] command = ["dotnet", bench["tool/Throughline.Tool.dll"], name, .. arguments, "--no-build"];
            return new($"`{name} --no-build`", () => terminal.TimeAsync(site.ProjectFolder, command, expected));
        }
    }

    /// <param name="Project">The folder of the app's project, from the root.</param>
    private sealed record App(
        string Name, string Root, string Project, Limit? FirstBuildLimit = null, Limit? RebuildLimit = null)
    {
        private string _lastLine = "app.Run();";
        private string? _dll;

        public string ProjectFolder => Path.Combine(Root, Project);

        /// <summary>With nothing left of an earlier build, and no build server running yet.</summary>
        public async Task<double> FirstBuildAsync()
        {
            foreach (var project in Directory.GetFiles(Root, "*.csproj", SearchOption.AllDirectories))
            {
                var folder = new DirectoryInfo(Path.GetDirectoryName(project)!);
                foreach (var output in folder.GetDirectories().Where(child => child.Name is "bin" or "obj"))
                {
                    output.Delete(recursive: true);
                }
            }

            await using var terminal = new Terminal();
            return await BuildAsync(terminal);
        }

        /// <summary>Makes an edit that no build has seen before, and checks that it reached the dll.</summary>
        public async Task<double> RebuildAsync(Terminal terminal)
        {
            var message = $"Edit {Guid.NewGuid()}";
            var edited = $"Console.WriteLine(\"{message}\");\napp.Run();";
            Sources.Edit(Path.Combine(ProjectFolder, "Program.cs"), _lastLine, edited);
            _lastLine = edited;

            var milliseconds = await BuildAsync(terminal);

            // A dll holds its strings as UTF-16.
            var dll = await File.ReadAllBytesAsync(await FindDllAsync());
            if (dll.AsSpan().IndexOf(Encoding.Unicode.GetBytes(message)) < 0)
            {
                throw new InvalidOperationException($"{Name}: the rebuild left out the edit.");
            }

            return milliseconds;
        }

        public async Task<string> FindDllAsync() =>
            _dll ??= (await Shell.RunAsync("dotnet", "msbuild", ProjectFolder, "-getProperty:TargetPath")).Trim();

        private Task<double> BuildAsync(Terminal terminal) =>
            terminal.TimeAsync(Root, ["dotnet", "build", Project], expected: ".dll");
    }
}
