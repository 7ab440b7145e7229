using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>What the app is, once its pipeline is built.</summary>
/// <param name="Caller">The method that called <c>UsePipelineInspector</c>. The lab has none.</param>
/// <param name="OwnAssembly">The assembly whose middleware the order check may read.</param>
internal sealed record AppDescription(
    IReadOnlyList<Stage> Stages, SourceMap? Source, MethodBase? Caller, Assembly? OwnAssembly);
