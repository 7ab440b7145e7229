namespace WebApp.Data;

/// <summary>Which database the settings ask for.</summary>
public sealed class DatabaseChoice
{
    public DatabaseChoice(IConfiguration configuration, DataDirectory data)
    {
        var provider = configuration["Database:Provider"] ?? "Sqlite";
        if (provider.Equals("Sqlite", StringComparison.OrdinalIgnoreCase))
        {
            ConnectionString = SqliteFile.Read(configuration, data).ConnectionString;
            return;
        }

        if (!provider.Equals("PostgreSql", StringComparison.OrdinalIgnoreCase))
        {
            throw new SetupException(
                $"Database:Provider is '{provider}', but it must be Sqlite or PostgreSql.");
        }

        var connectionString = configuration.GetConnectionString("Database");
        if (string.IsNullOrWhiteSpace(connectionString))
        {
            throw new SetupException(
                "ConnectionStrings:Database is required when Database:Provider is PostgreSql.");
        }

        IsPostgres = true;
        ConnectionString = connectionString;
    }

    public bool IsPostgres { get; }

    public string ConnectionString { get; }
}
