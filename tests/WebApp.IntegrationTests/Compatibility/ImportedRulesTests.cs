using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Pipeline.Rewriting;

namespace WebApp.IntegrationTests.Compatibility;

[Obsolete("It tests obsolete members.")]
public sealed class ImportedRulesTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/atom.xml", true)]
    [InlineData("/default.aspx", true)]
    [InlineData("/ada", false)]
    public void Rules_made_without_a_logger_say_which_paths_they_claim(string path, bool isClaimed)
    {
        var configuration = site.Services.GetRequiredService<IConfiguration>();
        var environment = site.Services.GetRequiredService<IWebHostEnvironment>();

        Assert.Equal(isClaimed, new ImportedRules(configuration, environment).Claim(path));
    }
}
