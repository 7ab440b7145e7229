using Throughline.Inspector.Order;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Faults;

/// <summary>Gives the finding that is behind a request's exception. It says more than the exception does.</summary>
internal sealed class ThrowingFaultFinder(FindingLog findings) : ICauseFinder
{
    /// <summary>The framework's words when a stage did not run, and the rules about that stage's place.</summary>
    private static readonly (string Words, string Stage, Rule[] Rules)[] Complaints =
    [
        ("contains authorization metadata", StageKind.Authorization,
            [Catalog.AuthorizationBeforeRouting, Catalog.AuthorizationBeforeRewrite]),
        ("contains CORS metadata", StageKind.Cors, [Catalog.CorsBeforeRouting]),
        ("contains anti-forgery metadata", StageKind.Antiforgery, [Catalog.AntiforgeryBeforeRouting]),
        ("Session has not been configured", StageKind.Session, []),
    ];

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (request.Thrower is not { } thrower)
        {
            return [];
        }

        var fromStartUp = findings.All.Where(finding => Explains(finding, thrower));
        return trace.Findings.Where(IsAboutException).Concat(fromStartUp).ToCauses(request);
    }

    /// <summary>Whether a finding of a trace is the reason for that trace's exception.</summary>
    public static bool IsAboutException(Finding finding) =>
        finding.Rule == Catalog.HeaderAfterNext.Id || finding.Rule == Catalog.SessionLate.Id;

    private static bool Explains(Finding finding, Step thrower)
    {
        var exception = thrower.Thrown!;
        bool Says(string words) => exception.Message.Contains(words, StringComparison.Ordinal);

        if (finding.Rule == Catalog.AmbiguousRoutes.Id)
        {
            return exception.GetType().Name == "AmbiguousMatchException" && finding.Stages.All(Says);
        }

        if (exception is not InvalidOperationException)
        {
            return false;
        }

        if (finding.Rule == Catalog.MiddlewareCannotBeBuilt.Id)
        {
            return finding.Stages.Contains(thrower.Stage.Name);
        }

        if (finding.Rule == Catalog.UnknownPolicy.Id || finding.Rule == Catalog.UnknownScheme.Id)
        {
            var name = finding.Stages[^1];
            return Says($"'{name}'") || Says($"policy with name {name}");
        }

        if (finding.Rule == Catalog.GuardBeforeReroute.Id)
        {
            var wasRerouted = thrower.Pass > 1;
            return wasRerouted
                && Complaints.Any(complaint => Says(complaint.Words) && complaint.Stage == finding.Stages[0]);
        }

        return Complaints.Any(complaint => Says(complaint.Words)
            && (Symptoms.IsMissing(finding, complaint.Stage) || complaint.Rules.Any(rule => rule.Id == finding.Rule)));
    }
}
