using System.Net.WebSockets;
using System.Reflection;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order.Model;

/// <summary>Finds a <c>catch</c> around "next" after which nothing tells the client that the request failed.</summary>
/// <param name="sites">What each instruction does, by its offset.</param>
internal sealed class SwallowedExceptions(MethodGraph graph, Dictionary<int, CodeBehavior> sites)
{
    // These mean that the client has gone, so there is nobody to tell.
    private static readonly Type[] HangUps =
        [typeof(OperationCanceledException), typeof(IOException), typeof(WebSocketException)];

    /// <summary>Whether the method has such a block, or calls a helper that has, and does not make up for it.</summary>
    /// <param name="handlers">The blocks around "next".</param>
    public bool AreIn(List<ExceptionHandlingClause> handlers)
    {
        // Without await, a try sees only what is thrown before "next" returns its task.
        var catchBlocks = handlers.Where(clause => graph.IsAsync && CatchesFailures(clause));
        var helpers = sites.Keys.Where(offset => sites[offset].Has(EffectKind.HidesFailure));
        return catchBlocks.Select(clause => clause.HandlerOffset).Concat(helpers).Any(NothingIsSaidAfter);
    }

    private bool CatchesFailures(ExceptionHandlingClause clause)
    {
        // A "when" may pick out the very exceptions that are harmless.
        if (clause.Flags != ExceptionHandlingClauseOptions.Clause || HangUps.Any(clause.CatchType!.IsAssignableTo))
        {
            return false;
        }

        // An exception of one type may be a way to end a request early. One that is logged is a failure.
        var catchesAnything = clause.CatchType == typeof(Exception) || clause.CatchType == typeof(object);
        return catchesAnything
            || SitesAt(graph.In(clause).Select(step => step.Offset)).Any(site => site.Has(EffectKind.Records));
    }

    private bool NothingIsSaidAfter(int offset) =>
        !SitesAt(graph.After([offset])).Any(site => site.CallsNext || site.Effects.Any(MayTell));

    private static bool MayTell(Effect effect) =>
        effect.Kind == EffectKind.SetsStatus || effect.Detail is AppAction.HandsOver;

    private IEnumerable<CodeBehavior> SitesAt(IEnumerable<int> offsets) =>
        offsets.Select(offset => sites.GetValueOrDefault(offset, CodeBehavior.None));
}
