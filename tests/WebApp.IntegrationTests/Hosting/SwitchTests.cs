namespace WebApp.IntegrationTests.Hosting;

public sealed class SwitchTests
{
    [Theory]
    [InlineData(
        "Hosting:Container",
        "Ninject",
        "Hosting:Container must be one of Default, Autofac, Lamar, not 'Ninject'")]
    [InlineData("Hosting:Server", "WebListener", "Hosting:Server must be one of Kestrel, HttpSys")]
    [InlineData("Hosting:Keys", "Tape", "Hosting:Keys must be one of Disk, Redis, AzureBlob")]
    [InlineData("Hosting:Keys", "Redis", "ConnectionStrings:Redis must be set, because Hosting:Keys is Redis")]
    [InlineData("Hosting:Keys", "AzureBlob", "ConnectionStrings:AzureBlob must be set")]
    [InlineData("Hosting:KeyVault", "http://127.0.0.1", "Hosting:KeyVault must be the vault's https URL")]
    [InlineData(
        "ConnectionStrings:AzureBlob",
        "nonsense",
        "ConnectionStrings:AzureBlob must be a storage connection string")]
    [InlineData("ConnectionStrings:Redis", "redis://127.0.0.1", "ConnectionStrings:Redis must have the form host:port")]
    [InlineData("ConnectionStrings:Redis", "ssl=true", "it names no valid host")]
    [InlineData("ConnectionStrings:Redis", "ssl=perhaps", "ConnectionStrings:Redis must have the form host:port")]
    [InlineData(
        "OTEL_EXPORTER_OTLP_ENDPOINT",
        "127.0.0.1:4317",
        "OTEL_EXPORTER_OTLP_ENDPOINT must be an absolute http or https URL")]
    [InlineData(
        "OTEL_TRACES_EXPORTER",
        "otlp",
        "OTEL_EXPORTER_OTLP_ENDPOINT must be set, because OTEL_TRACES_EXPORTER is otlp")]
    [InlineData("OTEL_LOGS_EXPORTER", "zipkin", "OTEL_LOGS_EXPORTER must be one of otlp, none")]
    public async Task A_wrong_setting_stops_start_up_with_its_name_and_the_cause(
        string key,
        string value,
        string message)
    {
        await using var site = new Site { [key] = value };

        Assert.Contains(message, Assert.Throws<InvalidOperationException>(() => site.NewVisitor()).Message);
    }

    [Fact]
    public async Task HttpSys_is_refused_off_Windows()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has HTTP.sys.");
        await using var site = new Site { ["Hosting:Server"] = "HttpSys" };

        var failure = Assert.Throws<InvalidOperationException>(() => site.NewVisitor());

        Assert.StartsWith("Hosting:Server is HttpSys, which exists only on Windows", failure.Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task With_every_switch_off_keys_are_on_disk_and_no_package_is_loaded()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads the process's memory map.");
        await using var site = new Site();
        await using var server = new ServerProcess(SiteCommands.Assembly, [.. site.Arguments]);
        var author = await server.NewVisitorAsync();
        await author.RegisterAsync();
        await author.WriteAsync();
        await author.GetAsync("/health/ready");

        var loaded = File.ReadLines($"/proc/{server.Process.Id}/maps").Select(line => line.Split('/')[^1]).ToHashSet();

        Assert.NotEmpty(Directory.GetFiles(site.Folder["keys"]));
        Assert.Contains("WebApp.Hosting.dll", loaded);
        var optionalLibraries = "Redis|Azure|Autofac|Lamar|JasperFx|OpenTelemetry|HttpSys|Identity.Client";
        Assert.All(loaded, name => Assert.DoesNotMatch(optionalLibraries, name));
    }
}
