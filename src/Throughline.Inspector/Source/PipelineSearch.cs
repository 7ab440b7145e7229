using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>What was found by reading from one method.</summary>
internal sealed record ScanResult(CallScanner Scanner, Dictionary<Stage, CallSite> Sites);

/// <summary>
/// Finds the method that the pipeline is built from: the one that called <c>UsePipelineInspector</c>,
/// the entry point, or a Startup class's <c>Configure</c>. The one that explains most stages wins.
/// </summary>
internal sealed class PipelineSearch(Symbols symbols, AppAssemblies app, string environment, List<Stage> stages)
{
    private readonly List<Type> _startupClasses = [];
    private bool _foundStages;

    /// <returns>Null if no method has symbols.</returns>
    public ScanResult? Run(MethodBase? caller)
    {
        ScanResult? best = null;
        foreach (var reading in Readings(caller).Where(reading => reading.Scanner.MainFile is not null))
        {
            if (best is null || reading.Sites.Count > best.Sites.Count)
            {
                best = reading;
            }

            // An app with no stage of its own still has a line to show: the one that maps its endpoint.
            var foundAnything = reading.Sites.Count > 0 || reading.Scanner.Endpoints.Count > 0;
            var isWhole = stages.TrueForAll(reading.Sites.ContainsKey);
            if (isWhole && (foundAnything || reading.Scanner.MainFileAttachesInspector))
            {
                return reading;
            }
        }

        return best;
    }

    /// <summary>The quickest comes first, and each is made only when it is asked for.</summary>
    private IEnumerable<ScanResult> Readings(MethodBase? caller)
    {
        var entryPoints = app.Main.Select(assembly => assembly.EntryPoint);
        var starts = entryPoints.Prepend(caller).OfType<MethodBase>().Distinct();
        foreach (var start in starts)
        {
            yield return Read(start, followsEveryCall: false);
            yield return Read(start, followsEveryCall: true);
        }

        // The host calls Configure by reflection, so no call leads there. It prefers ConfigureDevelopment.
        // If the stages were found to be added elsewhere, a class that nothing names is not in use.
        var classes = _startupClasses.Concat(_foundStages ? [] : app.Types).Distinct().ToList();
        foreach (var name in new[] { $"Configure{environment}", "Configure" })
        {
            foreach (var configure in classes.SelectMany(type => ConfigureMethods(type, name)))
            {
                yield return Read(configure, followsEveryCall: true);
            }
        }
    }

    private ScanResult Read(MethodBase start, bool followsEveryCall)
    {
        var scanner = new CallScanner(symbols, app, environment, followsEveryCall);
        var additions = scanner.Scan(start);
        _startupClasses.AddRange(scanner.StartupClasses);
        var sites = StageLines.Match(stages, additions);
        _foundStages |= sites.Count > 0;
        return new ScanResult(scanner, sites);
    }

    private static IEnumerable<MethodInfo> ConfigureMethods(Type type, string name)
    {
        return type.GetMethods()
            .Where(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Where(method => method.GetParameters().Any(IsBuilder));
    }

    private static bool IsBuilder(ParameterInfo parameter) =>
        typeof(IApplicationBuilder).IsAssignableFrom(parameter.ParameterType);
}
