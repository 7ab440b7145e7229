using Microsoft.AspNetCore.Rewrite;
using WebApp.Errors;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

[Obsolete(Released.SeeProgram)]
public static class RewriteRules
{
    public static IServiceCollection AddRewriteRules(this IServiceCollection services)
    {
        services.AddImportedRules();
        services.AddSingleton(RewriteCheckCommand.Definition);
        services.AddSingleton<IReservedNames, ReservedNames>();
        services.AddOptions<RewriteOptions>().Configure<IServiceProvider>(AddRules);
        return services;
    }

    private static void AddRules(RewriteOptions rewrite, IServiceProvider services)
    {
        foreach (var rule in services.GetServices<IRule>())
        {
            rewrite.Add(rule);
        }

        rewrite.AddRewrite("^a/([0-9]{1,9})$", "short-link/$1", skipRemainingRules: true);
        rewrite.Add(new TrailingSlashRule { MovedPages = services.GetService<IMovedPages>() });
        rewrite.Add(new VanityUrlRule(services.GetRequiredService<IReservedNames>()));
    }
}
