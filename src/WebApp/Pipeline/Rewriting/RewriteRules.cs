using Microsoft.AspNetCore.Rewrite;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

public static class RewriteRules
{
    public static IServiceCollection AddRewriteRules(this IServiceCollection services)
    {
        services.AddSingleton<ImportedRules>();
        services.AddSingleton<IReservedNames, ReservedNames>();
        services.AddOptions<RewriteOptions>().Configure<ImportedRules, IReservedNames>((rewrite, imported, reserved) => rewrite
            .Add(new TrailingSlashRule())
            .AddRewrite(@"^a/([0-9]{1,9})$", "short-link/$1", skipRemainingRules: true)
            .Add(imported)
            .Add(new VanityUrlRule(reserved)));
        return services;
    }
}
