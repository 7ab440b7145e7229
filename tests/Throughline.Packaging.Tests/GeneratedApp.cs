using System.Text.RegularExpressions;
using WebApp.Tests;

namespace Throughline.Packaging.Tests;

/// <summary>A solution that <c>dotnet new throughline</c> made, outside the checkout.</summary>
public sealed partial class GeneratedApp(string root, string project)
{
    public string Root => root;

    public string Source => Path.Combine(root, "src", project);

    public string[] Files => Directory.GetFiles(root, "*", SearchOption.AllDirectories);

    public static async Task<GeneratedApp> CreateAsync(
        TempFolder folder, string template, string name, string project, params string[] options)
    {
        // A hive of its own leaves the machine's installed templates alone.
        string[] hive = ["--debug:custom-hive", folder["hive"]];
        var root = folder["a new site"];
        await Command.SucceedAsync("dotnet", ["new", "install", template, .. hive]);
        await Command.SucceedAsync("dotnet", ["new", "throughline", "-n", name, "-o", root, .. options, .. hive]);
        return new GeneratedApp(root, project);
    }

    /// <summary>The lines that match, each with its file, for a failure's message.</summary>
    public string Find(string pattern, params string[] folders) => string.Join('\n',
        from file in Files
        let path = Path.GetRelativePath(root, file)
        where folders.Length == 0 || folders.Contains(path.Split(Path.DirectorySeparatorChar)[0])
        from line in File.ReadLines(file).Prepend(path)
        where Regex.IsMatch(line, pattern)
        select $"{path}: {line}");

    /// <summary>Follows the recipes in the starter's README exactly: all of them, or those above a heading.</summary>
    public void FollowTheStartersReadme(string? stopAt = null)
    {
        var readme = Read("template/starter/README.md");
        var recipes = stopAt is null ? readme : readme[..readme.IndexOf(stopAt, StringComparison.Ordinal)];
        WriteListings(recipes);

        var program = Path.Combine(Source, "Program.cs");
        var lines = File.ReadAllLines(program).ToList();
        foreach (Match listing in ProgramListing().Matches(recipes))
        {
            var above = lines.Single(line => line.StartsWith(listing.Groups["above"].Value, StringComparison.Ordinal));
            lines.Insert(lines.IndexOf(above) + 1, listing.Groups["code"].Value);
        }

        File.WriteAllLines(program, lines);
    }

    /// <summary>Adds the feature that docs/architecture.md works through.</summary>
    public void FollowTheWorkedExample()
    {
        var doc = Read("docs/architecture.md");
        WriteListings(doc);
        var services = doc.Split('\n').Where(line => line.StartsWith("builder.Services", StringComparison.Ordinal));
        AddAbove("var app = ", string.Join('\n', services));
        AddAbove("using System.Diagnostics;", $"using {project}.Layout;");
    }

    /// <summary>Adds code as tutorials write it, none of which this repository's own rules would pass.</summary>
    public void AddOrdinaryCode()
    {
        Write("Controllers/OrdersController.cs", """
            using System.ComponentModel.DataAnnotations;
            using Microsoft.AspNetCore.Authorization;
            using Microsoft.AspNetCore.Mvc;

            namespace WebApp.Controllers
            {
                public class OrderForm
                {
                    [Required]
                    public string? Item { get; set; }
                }

                public class OrdersController(ILogger<OrdersController> logger) : Controller
                {
                    [HttpGet]
                    public IActionResult New() => View(new OrderForm());

                    [HttpPost]
                    public IActionResult New(OrderForm form)
                    {
                        if (!ModelState.IsValid) return View(form);
                        logger.LogInformation("Ordered {Item}", form.Item);
                        return Content(form.Item!.ToLower() + " " + 9.5m.ToString("C"));
                    }

                    [Authorize]
                    public IActionResult Mine() => Content("None");
                }
            }
            """);
        Write("Views/Orders/New.cshtml", """
            @model WebApp.Controllers.OrderForm
            <h1>@T["An untranslated heading"]</h1>
            <form method="post" asp-action="New">
                <input asp-for="Item"><span asp-validation-for="Item"></span><button>Order</button>
            </form>
            """);
        Write("Pages/Contact.cshtml", "@page\n<h1>Contact</h1>\n");
        AddAboveRouting("""app.Use(async (context, next) => { context.Items["Seen"] = true; await next(); });""");
    }

    /// <summary>Runs the SDK in the solution's folder, as its owner would, and returns what it printed.</summary>
    public async Task<string> DotnetAsync(params string[] arguments)
    {
        var start = ChildProcess.Describe(root, "dotnet", arguments);
        start.Environment.Remove("SLOW_TESTS");
        var result = await Command.RunAsync(start);
        Assert.True(result.ExitCode == 0, result.Output);
        return result.Output;
    }

    public ServerProcess Start(string environment = "Development", params string[] settings) => new(
        Path.Combine(Source, "bin", "Debug", "net10.0", $"{project}.dll"),
        [$"--environment={environment}", $"--contentRoot={Source}", .. settings]);

    /// <summary>Checks what <see cref="FollowTheStartersReadme"/> and <see cref="AddOrdinaryCode"/> added.</summary>
    public static async Task AssertAdditionsWorkAsync(Visitor visitor)
    {
        var products = await visitor.GetAsync("/es/products");
        Assert.Equal(("Products", "es"), (products.Heading, products.Language));

        Assert.Contains("required", Assert.Single((await visitor.SubmitAsync("/en/orders/new")).Errors));
        Assert.Contains("obligatorio", Assert.Single((await visitor.SubmitAsync("/es/orders/new")).Errors));
        Assert.Equal("tea $9.50", (await visitor.SubmitAsync("/en/orders/new", new { Item = "TEA" })).Body);
        Assert.StartsWith("/en/account/login", (await visitor.GetAsync("/en/orders/mine")).Location);
        Assert.Equal("Contact", (await visitor.GetAsync("/en/contact")).Text("main h1"));
    }

    private static string Read(string document) => File.ReadAllText(Path.Combine(Repository.Root, document));

    private void Write(string path, string code, string folder = "src/WebApp")
    {
        var file = Path.Combine(root, folder.Replace("WebApp", project), path);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, code.Replace("WebApp.", project + "."));
    }

    private void WriteListings(string text)
    {
        foreach (Match listing in FileListing().Matches(text))
        {
            Write(listing.Groups["path"].Value, listing.Groups["code"].Value, listing.Groups["folder"].Value);
        }
    }

    private void AddAboveRouting(string line) => AddAbove("app.UseRouting();", line);

    private void AddAbove(string existing, string line)
    {
        var program = Path.Combine(Source, "Program.cs");
        File.WriteAllText(program, File.ReadAllText(program).Replace(existing, $"{line}\n{existing}"));
    }

    [GeneratedRegex(
        @"^`(?<folder>src/WebApp|tests/WebApp\.IntegrationTests)/(?<path>\S+)`\n\n```\w+\n(?<code>[\s\S]*?)```",
        RegexOptions.Multiline)]
    private static partial Regex FileListing();

    [GeneratedRegex(@"In `Program.cs`, below `(?<above>.+)`:\n\n```csharp\n(?<code>[\s\S]*?)\n```")]
    private static partial Regex ProgramListing();
}
