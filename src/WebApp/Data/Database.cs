using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

public static class Database
{
    public static IServiceCollection AddDatabase(this IServiceCollection services)
    {
        services.AddSingleton<DataDirectory>();
        return services.AddDbContextPool<SiteDb>((provider, options) => options.UseSqlite(
            new SqliteConnectionStringBuilder { DataSource = provider.GetRequiredService<DataDirectory>()["site.db"] }.ToString()));
    }

    /// <summary>Whether a save lost a race for a unique value, such as a slug or a vanity name.</summary>
    public static bool IsDuplicate(this DbUpdateException failure) => failure.InnerException is SqliteException { SqliteExtendedErrorCode: 2067 };
}
