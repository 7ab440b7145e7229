using WebApp.Tests;

namespace Throughline.Inspector.Tests;

/// <summary>What the webapiaot template turns off is off for a whole process, so this starts one.</summary>
[Trait("Speed", "Slow")]
public sealed class AotSettingsTests
{
    private const string Program = """
        using System.Text.Json.Nodes;

        var builder = WebApplication.CreateSlimBuilder(["--environment=Development", "--urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        builder.Services.AddPipelineInspector();
        var app = builder.Build();
        app.UsePipelineInspector();
        app.MapGet("/", () => "Hello");
        await app.StartAsync();

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        client.BaseAddress = new Uri(app.Urls.First());
        var id = (await client.GetAsync("/")).Headers.GetValues("Pipeline-Trace").Single();
        foreach (var path in new[] { "stages", "pipeline", "findings", "traces", "lab", "lab/run" })
        {
            await GetAsync(path);
        }

        Console.WriteLine((await GetAsync($"traces/{id}"))["summary"]);
        Console.WriteLine((await GetAsync("lab/run?experiment=localization-before-routing"))["right"]["shows"]);

        async Task<JsonNode> GetAsync(string path) =>
            JsonNode.Parse(await client.GetStringAsync($"/_pipeline/api/{path}"));
        """;

    [Fact]
    public async Task The_inspector_and_its_lab_work_without_reflected_json_or_cultures()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            await File.WriteAllTextAsync(Path.Combine(folder, "Program.cs"), Program);
            await File.WriteAllTextAsync(Path.Combine(folder, "Slim.csproj"), $"""
                <Project Sdk="Microsoft.NET.Sdk.Web">
                  <PropertyGroup>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <JsonSerializerIsReflectionEnabledByDefault>false</JsonSerializerIsReflectionEnabledByDefault>
                    <DynamicCodeSupport>false</DynamicCodeSupport>
                    <InvariantGlobalization>true</InvariantGlobalization>
                  </PropertyGroup>
                  <ItemGroup>
                    <Reference Include="{typeof(Finding).Assembly.Location}" />
                  </ItemGroup>
                </Project>
                """);

            var start = ChildProcess.Describe(folder, "dotnet", ["run", "--disable-build-servers"]);
            await using var app = new ChildProcess(start);

            Assert.True(await app.ExitAsync() == 0, app.Output);
            Assert.Contains("The endpoint \"HTTP: GET /\" answered 200.", app.Output);
            Assert.Contains("Hola", app.Output);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
