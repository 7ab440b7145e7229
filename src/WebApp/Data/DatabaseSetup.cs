using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

/// <summary>Brings the database up to date before the first request.</summary>
public static class DatabaseSetup
{
    public static async Task PrepareDatabaseAsync(this WebApplication app)
    {
        var stopping = app.Lifetime.ApplicationStopping;
        await using var scope = app.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        await using var turn = await TakeTurnAsync(app.Services.GetRequiredService<DataDirectory>()["setup.lock"], stopping);

        // EF Core's own lock is a row, which outlives a killed process and hangs every later start. Ours is held, so it is stale.
        // Write-ahead logging lets readers carry on beside a writer; writers queue for up to 30 seconds.
        await db.Database.ExecuteSqlRawAsync("""PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS "__EFMigrationsLock";""", stopping);
        await db.Database.MigrateAsync(stopping);

        if (!await db.Users.AnyAsync(user => user.Id == SiteUser.HouseId, stopping))
        {
            db.Users.Add(new SiteUser { Id = SiteUser.HouseId, DisplayName = SiteOptions.Name, VanityUrl = SiteOptions.Name.ToLowerInvariant() });
            await db.SaveChangesAsync(stopping);
        }

        foreach (var seeder in scope.ServiceProvider.GetServices<ISeeder>())
        {
            await seeder.SeedAsync(stopping);
        }
    }

    /// <summary>Waits for other instances. The operating system releases a file lock however its process ends.</summary>
    private static async Task<FileStream> TakeTurnAsync(string path, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (attempt < 1200)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
            }
        }
    }
}
