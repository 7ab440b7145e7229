using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Pipeline.Rewriting;

internal static class ImportedRuleServices
{
    public static void AddImportedRules(this IServiceCollection services)
    {
        services.AddSingleton<ImportedRules>();
        services.AddSingleton<IRule>(provider => provider.GetRequiredService<ImportedRules>());

        // A trace names each rule that matched, although the log does not.
        var inTraces = new LoggerFilterRule("PipelineInspector", typeof(ImportedRules).FullName, LogLevel.Debug, null);
        services.Configure<LoggerFilterOptions>(filters => filters.Rules.Add(inTraces));
    }
}
