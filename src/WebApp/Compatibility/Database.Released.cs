using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

public static partial class Database
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddDatabase(this IServiceCollection services)
    {
        services.AddSingleton<DataDirectory>();
        services.AddSingleton(SqliteFile.Find);
        services.AddSingleton<SqliteWriteQueue>();
        services.AddDbContextPool<SqliteDb>((provider, database) => database
            .UseSqlite(provider.GetRequiredService<SqliteFile>().ConnectionString)
            .AddInterceptors(provider.GetRequiredService<SqliteWriteQueue>(), new OverwriteDeletedRows())
            .ConfigureWarnings(DatabaseLogging.LeaveFailuresToTheCaller),
            poolSize: 4 * Environment.ProcessorCount);
        services.AddScoped<SiteDb>(provider => provider.GetRequiredService<SqliteDb>());
        services.AddPostgresAsAChoice();
        services.AddLastingSqliteConnections();
        return services;
    }
}
