namespace WebApp.Data;

/// <summary>The one folder that the site writes to.</summary>
public sealed class DataDirectory
{
    private readonly string _root;

    public DataDirectory(IConfiguration configuration, IHostEnvironment environment)
    {
        _root = Path.GetFullPath(configuration["Data:Directory"] ?? "App_Data", environment.ContentRootPath);
        try
        {
            // It holds password hashes and the keys that sign cookies.
            PrivateFiles.CreateFolder(_root);
            PrivateFiles.Restrict(this["keys"]);
            PrivateFiles.Restrict(this["mail"]);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"Data:Directory: '{_root}' cannot be created. Name a folder that can. {cause.Message}", cause);
        }
    }

    /// <summary>The full path of a file or folder in it.</summary>
    public string this[string name] => Path.Combine(_root, name);
}
