using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Explains why a request's input was refused.</summary>
internal sealed class BadInputFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        // A form with mistakes comes back as a page, with status 200.
        var isRefused = trace.Status >= StatusCodes.Status400BadRequest;
        var mayBeFormShownAgain = trace.Status == StatusCodes.Status200OK && HttpMethods.IsPost(trace.Method);
        if (!isRefused && !mayBeFormShownAgain)
        {
            return [];
        }

        var input = new RefusedInput(trace, request);
        if (!isRefused)
        {
            return input.Has(EventKinds.View) ? ModelStateCauses.Find(input, services) : [];
        }

        // Each of these also makes binding fail, which would then be only a symptom.
        var root = HostCause.Find(input, services)
            ?? LimitCause.Find(input, services)
            ?? AntiforgeryCause.Find(input, services);
        if (root is not null)
        {
            return [root];
        }

        List<TraceCause> causes = [.. ModelStateCauses.Find(input, services), .. ParameterCauses.Find(input)];
        if (causes.Exists(BodyCauses.IsAboutTheBody) && BodyCauses.AlreadyRead(input) is TraceCause alreadyRead)
        {
            return [alreadyRead];
        }

        if (causes.Count == 0)
        {
            causes.AddRange(FieldCauses.FromResponse(input));
        }

        return causes.Concat(FilterCause.Find(input));
    }
}
