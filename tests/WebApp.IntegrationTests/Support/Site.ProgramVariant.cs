using Microsoft.Extensions.Hosting;

namespace WebApp.IntegrationTests.Support;

// Lets a test run against a changed copy of Program.cs, to prove that it fails there.
public partial class Site
{
    private readonly ProgramVariant? _variant = ProgramVariant.Current.Value;

    protected override IHost CreateHost(IHostBuilder builder)
    {
        _variant?.RunInsteadOfProgram(builder);
        return base.CreateHost(builder);
    }
}
