using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

/// <summary>Brings the database up to date before the first request.</summary>
public static partial class DatabaseSetup
{
    public static async Task PrepareDatabaseAsync(this WebApplication app)
    {
        // There is no request yet, so the scoped SiteDb needs a scope of its own.
        await using var scope = app.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        await db.ExplainFaultsAsync(() => MigrateAndSeedAsync(app, db, scope.ServiceProvider));
    }

    private static async Task MigrateAndSeedAsync(WebApplication app, SiteDb db, IServiceProvider scoped)
    {
        var stopping = app.Lifetime.ApplicationStopping;

        // Instances that start together take turns.
        var locking = db.LockForSetupAsync(stopping);
        if (await Task.WhenAny(locking, Task.Delay(TimeSpan.FromSeconds(5), stopping)) != locking)
        {
            LogWaiting(app.Logger);
        }

        await using var turn = await locking;
        await db.RequireKnownSchemaAsync(stopping);
        await db.UpgradeAsync(stopping);
        await db.RequireWritableAsync(stopping);

        foreach (var seeder in scoped.GetServices<ISeeder>())
        {
            await seeder.SeedAsync(stopping);
        }
    }

    /// <summary>Refuses a database that has a migration which this version of the site does not.</summary>
    internal static async Task RequireKnownSchemaAsync(this SiteDb db, CancellationToken cancellation)
    {
        var applied = await db.Database.GetAppliedMigrationsAsync(cancellation);
        var unknown = applied.Except(db.Database.GetMigrations()).FirstOrDefault();
        if (unknown is not null)
        {
            throw db.Unusable(
                $"It is from a newer version of the site, with the migration {unknown}. "
                + "Run that version, or restore a backup from before the upgrade.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the database, which another instance may be setting up")]
    private static partial void LogWaiting(ILogger logger);
}
