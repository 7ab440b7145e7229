using System.Text;

namespace Throughline.Rewrite.Tests.Support;

/// <summary>A folder for one test's files.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("rewrite-test-").FullName;

    public string this[string name] => System.IO.Path.GetFullPath(name, Path);

    /// <returns>The file's full path.</returns>
    public string Write(string name, string text, Encoding? encoding = null)
    {
        var file = new FileInfo(this[name]);
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text, encoding ?? new UTF8Encoding(false));
        return file.FullName;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
