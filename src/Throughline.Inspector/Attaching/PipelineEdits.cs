namespace Throughline.Inspector.Attaching;

/// <summary>
/// Asks <c>throughline watch</c> for a restart when a file that builds the pipeline is edited. A hot reload
/// does not build the pipeline again, so the stages and their lines would be those of the old file.
/// </summary>
internal static class PipelineEdits
{
    public static async Task WatchAsync(IReadOnlyList<string> paths, ToolLink tool, CancellationToken stopping)
    {
        var writeTimes = paths.ToDictionary(path => path, File.GetLastWriteTimeUtc);
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
        while (await timer.WaitForNextTickAsync(stopping))
        {
            var edited = paths.FirstOrDefault(path => File.GetLastWriteTimeUtc(path) != writeTimes[path]);
            if (edited is not null)
            {
                tool.Send(ToolProtocol.RestartFile, Path.GetFileName(edited));
                return;
            }
        }
    }
}
