namespace Throughline.Inspector;

/// <summary>The order check's results, for tests.</summary>
public static class PipelineFindings
{
    /// <summary>
    /// What the order check has found in a started app, at start-up and in the requests since:
    /// <c>Assert.Empty(factory.Services.GetPipelineFindings())</c>.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <param name="atLeast">The least severity to include. A <c>could-not-check</c> is always included.</param>
    /// <returns>The findings, most severe first.</returns>
    /// <exception cref="InvalidOperationException">
    /// The check has not run, so an empty list would prove nothing.
    /// </exception>
    public static IReadOnlyList<Finding> GetPipelineFindings(
        this IServiceProvider services, FindingSeverity atLeast = FindingSeverity.Warning)
    {
        var inspection = services.GetService<Inspection>();
        if (inspection?.Limitation is not null)
        {
            throw new InvalidOperationException(inspection.Limitation);
        }

        if (inspection is null || inspection.Stages.Count == 0)
        {
            throw new InvalidOperationException(
                "The order check has not run. It needs the inspector's two lines, a started app, "
                + "and Development or Inspector:Enabled.");
        }

        return [.. inspection.Findings.All.Where(found => found.Severity >= atLeast || found.Rule == CheckGaps.Rule)];
    }
}
