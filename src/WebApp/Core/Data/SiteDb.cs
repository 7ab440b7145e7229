using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace WebApp.Data;

/// <summary>
/// The site's tables. A controller asks dependency injection for this class, and queries it.
/// It is partial, so that a feature can declare its own tables in its own folder.
/// </summary>
public abstract partial class SiteDb(DbContextOptions options) : IdentityDbContext<SiteUser>(options)
{
    /// <summary>Waits until no other instance is setting the database up. Dispose the result to let go.</summary>
    public abstract Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation);

    /// <summary>Applies the migrations. Call it while holding the lock.</summary>
    public virtual async Task UpgradeAsync(CancellationToken cancellation)
    {
        // Asking first saves a start from building the model a second time, only to find nothing to do.
        var pending = await Database.GetPendingMigrationsAsync(cancellation);
        if (pending.Any())
        {
            await Database.MigrateAsync(cancellation);
        }
    }

    /// <summary>Throws if the database could not take a write.</summary>
    internal virtual Task RequireWritableAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Removes what deleted rows have left in the database's files, where that is up to the site.</summary>
    internal virtual Task EraseDeletedAsync() => Task.CompletedTask;

    /// <summary>An exception that tells an operator which database is at fault, and why.</summary>
    internal SetupException Unusable(string reason, Exception? cause = null) =>
        new($"ConnectionStrings:Database: '{Database.GetDbConnection().DataSource}' cannot be used. {reason}", cause);

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);

        // A feature gives its tables their keys and indexes in a class that implements IEntityTypeConfiguration<T>.
        builder.ApplyConfigurationsFromAssembly(typeof(SiteDb).Assembly);
    }

    /// <summary>SQLite stores a time as text, and forgets that it was UTC.</summary>
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(
        convertToProviderExpression: time => time,
        convertFromProviderExpression: time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
