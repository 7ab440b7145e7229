using System.Diagnostics;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Snapshots;
using Throughline.Inspector.Story;
using Throughline.Testing.Server;

namespace Throughline.Testing;

/// <summary>Assertions on the whole app. Each starts the app, if it has not started.</summary>
[StackTraceHidden]
public static class AppAssertions
{
    /// <summary>
    /// Asserts that the order check has no error or warning, from the pipeline or from the requests so far.
    /// It also fails if some part could not be checked.
    /// </summary>
    /// <param name="factory">A factory whose app traces.</param>
    public static void ShouldHaveCleanPipeline<TEntryPoint>(this WebApplicationFactory<TEntryPoint> factory)
        where TEntryPoint : class
    {
        TracedApp.Of(factory.Services).WaitForRunningRequests();

        var findings = factory.Services.GetPipelineFindings();
        if (findings.Count > 0)
        {
            var details = List(findings.Select(Describe));
            throw new PipelineAssertionException("Expected a clean pipeline, but the check found this:", details);
        }
    }

    /// <summary>
    /// Asserts that the stages and endpoints are those in a file that <c>throughline snapshot</c> could have
    /// written. If they are not, today's snapshot is saved beside it, with <c>.received</c> added to its name.
    /// </summary>
    /// <param name="factory">A factory whose app traces.</param>
    /// <param name="path">The file. A relative path starts at the app's content root: its project's folder.</param>
    public static void ShouldMatchSnapshot<TEntryPoint>(this WebApplicationFactory<TEntryPoint> factory, string path)
        where TEntryPoint : class
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);

        var today = TracedApp.Of(factory.Services).TakeSnapshot();
        var file = Path.GetFullPath(path, factory.Services.GetRequiredService<IHostEnvironment>().ContentRootPath);
        if (!File.Exists(file))
        {
            throw new PipelineAssertionException($"There is no snapshot at {file}.", SaveReceived(today, file));
        }

        var differences = SnapshotComparison.Compare(Read(file), today);
        if (differences.Count > 0)
        {
            var sentences = List(differences.Select(difference => difference.Sentence));
            var details = sentences + Environment.NewLine + SaveReceived(today, file);
            throw new PipelineAssertionException($"The app differs from the snapshot {file}:", details);
        }
    }

    private static string Describe(Finding finding) =>
        finding.File is null ? $"{finding}" : $"{finding.File}:{finding.Line}: {finding}";

    private static Snapshot Read(string file)
    {
        try
        {
            return Snapshot.Parse(File.ReadAllText(file));
        }
        catch (FormatException wrong)
        {
            var reason = TerminalText.OneLine(wrong.Message);
            throw new PipelineAssertionException($"The snapshot {file} cannot be read. {reason}");
        }
    }

    /// <returns>What the reader should do next.</returns>
    private static string SaveReceived(Snapshot today, string file)
    {
        var received = $"{file}.received";
        try
        {
            new FileInfo(received).Directory?.Create();
            File.WriteAllText(received, today.ToString());
            return $"Today's snapshot is in {received}. If it is right, rename it to {Path.GetFileName(file)}.";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return $"Today's snapshot could not be saved. {failure.Message}";
        }
    }

    private static string List(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => $"  {TerminalText.OneLine(line)}{Environment.NewLine}"));
}
