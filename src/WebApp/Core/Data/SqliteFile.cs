using Microsoft.Data.Sqlite;

namespace WebApp.Data;

/// <summary>The SQLite database: <c>site.db</c> in the data directory, unless a setting names another.</summary>
internal sealed record SqliteFile(string ConnectionString)
{
    public static SqliteFile Find(IServiceProvider services) =>
        Read(services.GetRequiredService<IConfiguration>(), services.GetRequiredService<DataDirectory>());

    public static SqliteFile Read(IConfiguration configuration, DataDirectory data)
    {
        try
        {
            var connection = new SqliteConnectionStringBuilder(configuration.GetConnectionString("Database"));
            var fileName = connection.DataSource == "" ? "site.db" : connection.DataSource;
            connection.DataSource = data[fileName];

            var isInMemory = fileName.EndsWith(":memory:", StringComparison.Ordinal);
            var folderExists = Directory.Exists(Path.GetDirectoryName(connection.DataSource));
            if (isInMemory || !folderExists)
            {
                throw new ArgumentException("Its Data Source must be a file in a folder that exists.");
            }

            // How many seconds a writer waits for the lock. The stock 30 would outlast its request.
            if (!connection.ShouldSerialize("Default Timeout"))
            {
                connection.DefaultTimeout = 25;
            }

            return new SqliteFile(connection.ToString());
        }
        catch (Exception cause) when (cause is ArgumentException or FormatException or OverflowException)
        {
            throw new SetupException(
                $"ConnectionStrings:Database does not suit Database:Provider=Sqlite. {cause.Message}", cause);
        }
    }
}
