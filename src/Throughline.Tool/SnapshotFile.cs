using Throughline.Inspector.Snapshots;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Reads and writes the file that <c>--snapshot</c> or <c>--output</c> names.</summary>
internal static class SnapshotFile
{
    public static Snapshot Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new ToolException(
                $"There is no snapshot file at '{path}'. Write one with 'throughline snapshot --output'.");
        }

        try
        {
            return Snapshot.Parse(File.ReadAllText(path));
        }
        catch (Exception failure) when (failure is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new ToolException($"The snapshot '{path}' cannot be read. {TerminalText.OneLine(failure.Message)}");
        }
    }

    public static void Write(string path, Snapshot snapshot)
    {
        try
        {
            new FileInfo(path).Directory?.Create();
            File.WriteAllText(path, snapshot.ToString());
        }
        catch (Exception failure) when (failure is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new ToolException($"The snapshot '{path}' cannot be written. {failure.Message}");
        }
    }
}
