using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace WebApp.Data;

public static class Database
{
    private const int SqliteDuplicateValue = 2067;
    private const int SqliteDuplicateKey = 1555;
    private const string StandardDuplicateState = "23505";

    /// <summary>Registers <see cref="SiteDb"/> as a scoped service: each request gets one of its own.</summary>
    public static IServiceCollection AddDatabase(this IServiceCollection services)
    {
        services.AddSingleton<DataDirectory>();
        services.AddSingleton<KeyFiles>();
        services.AddSingleton(FindSqliteFile);
        services.AddSingleton<SqliteWriteQueue>();
        services.AddSingleton<ReusePreparedQueries>();

        // Each pooled context keeps a connection with its own page cache, so the pool is far below the stock 1,024.
        // It limits only the idle ones, and a SQLite query never leaves its thread.
        services.AddDbContextPool<SqliteDb>(ConfigureSqlite, poolSize: 4 * Environment.ProcessorCount);
        services.AddScoped<SiteDb>(provider => provider.GetRequiredService<SqliteDb>());
        services.AddPostgresAsAChoice();
        return services;
    }

    /// <summary>Whether a save lost a race for a unique value, such as a vanity name.</summary>
    public static bool IsDuplicate(this DbUpdateException failure) => failure.InnerException switch
    {
        SqliteException sqlite => sqlite.SqliteExtendedErrorCode is SqliteDuplicateValue or SqliteDuplicateKey,
        DbException other => other.SqlState == StandardDuplicateState,
        _ => false,
    };

    /// <summary>EF Core logs a failure twice and then throws it. Whoever catches it decides if it is an error.</summary>
    internal static void LeaveFailuresToTheCaller(this DbContextOptionsBuilder options) =>
        options.ConfigureWarnings(events => events.Log(
            (RelationalEventId.ConnectionError, LogLevel.Debug),
            (RelationalEventId.CommandError, LogLevel.Debug),
            (RelationalEventId.TransactionError, LogLevel.Debug),
            (CoreEventId.QueryIterationFailed, LogLevel.Debug),
            (CoreEventId.SaveChangesFailed, LogLevel.Debug)));

    private static SqliteFile FindSqliteFile(IServiceProvider provider) =>
        SqliteFile.Find(provider.GetRequiredService<IConfiguration>(), provider.GetRequiredService<DataDirectory>());

    private static void ConfigureSqlite(IServiceProvider provider, DbContextOptionsBuilder options)
    {
        options.UseSqlite(provider.GetRequiredService<SqliteFile>().ConnectionString);
        options.AddInterceptors(provider.GetRequiredService<SqliteWriteQueue>());
        options.AddInterceptors(provider.GetRequiredService<ReusePreparedQueries>());
        options.AddInterceptors(new OverwriteDeletedRows());
        options.LeaveFailuresToTheCaller();
    }
}
