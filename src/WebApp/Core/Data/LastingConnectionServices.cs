namespace WebApp.Data;

internal static class LastingConnectionServices
{
    /// <summary>Gives each pooled <see cref="SqliteDb"/> a <see cref="LastingConnection"/>.</summary>
    public static void AddLastingSqliteConnections(this IServiceCollection services)
    {
        services.AddSingleton<ReusePreparedQueries>();
        services.ConfigureDbContext<SqliteDb>((provider, database) =>
            database.AddInterceptors(provider.GetRequiredService<ReusePreparedQueries>()));
    }
}
