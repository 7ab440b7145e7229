using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Throughline.Rewrite;

/// <summary>Adds Apache and IIS rule files to the rewrite middleware.</summary>
public static class RuleFileExtensions
{
    /// <summary>Reads the files, and adds their rules after those that were added before.</summary>
    /// <param name="rewrite">The options for <c>UseRewriter</c>.</param>
    /// <param name="services">The app's services, for its content root, wwwroot and log.</param>
    /// <param name="options">The files to read.</param>
    /// <returns>The same options, for more rules.</returns>
    /// <exception cref="InvalidOperationException">A file is missing, or is not well formed.</exception>
    public static RewriteOptions AddRuleFiles(
        this RewriteOptions rewrite, IServiceProvider services, RuleFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(rewrite);
        ArgumentNullException.ThrowIfNull(services);

        var environment = services.GetRequiredService<IWebHostEnvironment>();
        var logger = services.GetRequiredService<ILogger<RuleFiles>>();
        return rewrite.Add(new RuleFiles(options, environment, logger));
    }
}
