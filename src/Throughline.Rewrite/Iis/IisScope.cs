namespace Throughline.Rewrite.Iis;

/// <summary>Where a rule applies: in the folder of its location, less those below that do not inherit it.</summary>
internal sealed class IisScope(string folder)
{
    private readonly List<string> _exceptions = [];

    /// <summary>Such as "/blog". Empty for the root.</summary>
    public string Folder => folder;

    public bool IsWholeSite => folder == "" && _exceptions.Count == 0;

    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, StringComparison.OrdinalIgnoreCase)
        && (path.Length == folder.Length || path[folder.Length] == '/');

    public void Except(string subfolder) => _exceptions.Add(subfolder);

    /// <summary>"/post" for "/blog/post" in "/blog". Null for a path that is out of scope.</summary>
    public string? RestOf(string path)
    {
        foreach (var exception in _exceptions)
        {
            if (IsWithin(path, exception))
            {
                return null;
            }
        }

        return IsWithin(path, folder) ? path[folder.Length..] : null;
    }
}
