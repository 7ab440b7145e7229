using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline.Rewriting;

internal static class RegisteredRules
{
    /// <summary>Adds each <see cref="IRule"/> service, then any rules that were configured as options.</summary>
    public static RewriteOptions AddRegisteredRules(this RewriteOptions options, IServiceProvider services)
    {
        var configured = services.GetRequiredService<IOptions<RewriteOptions>>().Value;
        options.StaticFileProvider ??= configured.StaticFileProvider;
        foreach (var rule in services.GetServices<IRule>().Concat(configured.Rules))
        {
            options.Add(rule);
        }

        return options;
    }
}
