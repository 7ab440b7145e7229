namespace WebApp.IntegrationTests.Support;

/// <summary>One site's database: a SQLite file in its folder, or PostgreSQL if TEST_DATABASE asks for that.</summary>
internal sealed class SiteDatabase : IDisposable
{
    private readonly string _sqliteFile;
    private readonly PostgresDatabase? _postgres;

    public SiteDatabase(Site site)
    {
        _sqliteFile = site.Folder["site.db"];
        if (PostgresDatabase.IsForEverySite)
        {
            _postgres = new PostgresDatabase();
            site["Database:Provider"] = "PostgreSql";
            site["ConnectionStrings:Database"] = _postgres.ConnectionString;
        }
    }

    /// <summary>Copies a ready-made SQLite file into place. On PostgreSQL, the site seeds itself.</summary>
    public void Seed()
    {
        if (_postgres is null && !File.Exists(_sqliteFile))
        {
            SeededDatabase.CopyTo(_sqliteFile);
        }
    }

    public void Dispose() => _postgres?.Dispose();
}
