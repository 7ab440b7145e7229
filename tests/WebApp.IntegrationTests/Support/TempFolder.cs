using Microsoft.Data.Sqlite;

namespace WebApp.IntegrationTests.Support;

public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("webapp-test-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Writes a file in the folder and returns its path.</summary>
    public string Write(string name, string text, System.Text.Encoding? encoding = null)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text, encoding ?? new System.Text.UTF8Encoding(false));
        return this[name];
    }

    public void Dispose()
    {
        // Pooled connections keep the file open, and Windows will not delete an open file.
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = this["site.db"] }.ToString());
        SqliteConnection.ClearPool(database);
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}
