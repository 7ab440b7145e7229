namespace Throughline.Inspector.Order.Model;

/// <summary>Sums up what a stage's code may do as its model.</summary>
internal static class StageModelBuilder
{
    // Not 400, 404 or 405, with which a stage turns down a bad request for a path of its own.
    private static readonly int[] RefusalStatuses = [401, 402, 403, 413, 423, 429, 451, 503];

    public static StageModel From(CodeBehavior behavior)
    {
        var effects = behavior.Effects.ToList();
        var onTheWayIn = effects.FindAll(effect => effect.Timing is Timing.Before or Timing.Instead);
        var instead = effects.FindAll(effect => effect.Timing == Timing.Instead);
        var onTheWayBack = effects.FindAll(effect => effect.Timing is Timing.After or Timing.Finally);
        var forOthers = effects.FindAll(effect => effect.Timing is Timing.Before or Timing.Starting);

        var provides = Details<RequestData>(onTheWayIn, EffectKind.Provides);
        var checksFor = Details<RequestData>(onTheWayIn, EffectKind.ChecksFor);
        var readsLater = Details<RequestData>(effects.Except(onTheWayIn), EffectKind.Reads);
        var needs = Details<RequestData>(onTheWayIn, EffectKind.Reads);
        var actions = Details<AppAction>(onTheWayIn, EffectKind.Does);
        if (actions.Contains(AppAction.UsesAntiforgery))
        {
            // A token is made for the user of one request, and checked against the user of another.
            needs.Add(RequestData.User);
        }

        needs.ExceptWith(provides);
        if (checksFor.Contains(RequestData.User))
        {
            // It authenticates for itself.
            needs.Remove(RequestData.User);
        }

        var statuses = Details<int>(instead, EffectKind.SetsStatus);
        var changesResponse = Has(onTheWayBack, EffectKind.SetsStatus) || Has(onTheWayBack, EffectKind.WritesBody);
        var handlesExceptions = Has(effects, EffectKind.Swallows) && changesResponse;
        var decorates = behavior.CallsNext && Has(forOthers, EffectKind.SetsHeader);
        return new StageModel
        {
            Actions = actions,
            Needs = needs,

            // Reading a session that is not there throws, so there is no second look.
            CanDoWithout = [.. checksFor, .. readsLater.Where(data => data != RequestData.Session)],
            ReadsWhileRefusing = Details<RequestData>(effects, EffectKind.ReadsWhileRefusing),
            Metadata = Details<Type>(onTheWayIn, EffectKind.ReadsMetadata),
            Provides = provides,
            Serves = Has(instead, EffectKind.WritesBody) || Has(instead, EffectKind.AcceptsSocket)
                || statuses.Contains(200),
            Redirects = statuses.Any(status => status is 301 or 302 or 303 or 307 or 308),
            AcceptsSockets = Has(onTheWayIn, EffectKind.AcceptsSocket),
            Refusals = [.. statuses.Intersect(RefusalStatuses)],
            Reports = Has(onTheWayBack, EffectKind.ReadsStatus) && Has(onTheWayBack, EffectKind.Records)
                && !changesResponse,
            OnFailure = RecordOfFailure(onTheWayBack),
            HandlesExceptions = handlesExceptions,
            CatchesEverything = behavior.CatchesEverything,
            HidesFailures = Has(effects, EffectKind.HidesFailure) && !effects.Exists(SetsStatusAtStart),
            PathTests = [.. Details<PathTests>(effects, EffectKind.TestsPath)],
            ChoosesStatus = onTheWayBack.Where(ChoosesStatus).Any(effect => handlesExceptions || effect.Detail is int),
            Decorates = decorates,
            DecoratesAtStart = decorates && !Has(onTheWayIn, EffectKind.SetsHeader),
            ProtectiveHeaders = decorates ? [.. Details<string>(forOthers, EffectKind.NamesHeader).Order()] : [],
        };
    }

    /// <summary>A status that the code does not show counts: a handler works it out from the exception.</summary>
    public static bool ChoosesStatus(Effect effect) =>
        effect is { Kind: EffectKind.SetsStatus, Detail: not StatusCodes.Status500InternalServerError };

    private static bool SetsStatusAtStart(Effect effect) =>
        effect is { Kind: EffectKind.SetsStatus, Timing: Timing.Starting };

    private static FailureRecord RecordOfFailure(List<Effect> onTheWayBack)
    {
        if (Has(onTheWayBack, EffectKind.Catches))
        {
            return FailureRecord.ServerError;
        }

        var readsInFinally = onTheWayBack.Contains(new Effect(EffectKind.ReadsStatus, Timing: Timing.Finally));
        return readsInFinally ? FailureRecord.UnsetStatus : FailureRecord.Nothing;
    }

    private static bool Has(List<Effect> effects, EffectKind kind) => effects.Exists(effect => effect.Kind == kind);

    private static HashSet<T> Details<T>(IEnumerable<Effect> effects, EffectKind kind) =>
        [.. effects.Where(effect => effect.Kind == kind).Select(effect => effect.Detail).OfType<T>()];
}
