namespace Throughline.Inspector.Lab;

/// <param name="Order">The ids of parts, with a space between them.</param>
/// <param name="Shows">What the last response shows in that order.</param>
internal sealed record Arrangement(string Order, string Shows)
{
    public string[] PartIds() => Order.Split(' ');
}

/// <summary>What an experiment can watch, other than a header.</summary>
internal static class Watched
{
    public const string Status = "status";
    public const string Body = "body";
    public const string Cached = "cached";
}

/// <summary>Shows one rule to be true: the same app and requests, in a wrong order and a right one.</summary>
internal sealed record Experiment(string Rule, string Title)
{
    /// <summary>The id of the scenario that is sent.</summary>
    public required string Scenario { get; init; }

    /// <summary>Where the difference shows: one of <see cref="Watched"/>, or a header's name.</summary>
    public required string Watch { get; init; }

    public required Arrangement Wrong { get; init; }

    public required Arrangement Right { get; init; }

    /// <summary>The rule's id, unless the rule has several experiments.</summary>
    public string Id { get; init; } = Rule;

    public string User { get; init; } = Lab.Scenario.Visitor;

    /// <summary>Builds the app as a Startup class would: nothing is inserted or routed twice.</summary>
    public bool StartupStyle { get; init; }

    /// <summary>Leaves the host's CSRF protection on. Only a runtime that has it offers the experiment.</summary>
    public bool UsesCsrfProtection { get; init; }

    /// <summary>The ids of the parts in either order.</summary>
    public IEnumerable<string> PartIds() => Right.PartIds().Union(Wrong.PartIds());

    /// <summary>
    /// The order to show beside the learner's. In free play it has each part that the learner has added, in
    /// its usual place, so that both sides are the same app. An exercise keeps its own answer, because an
    /// added part could make that miss the goal.
    /// </summary>
    public List<string> RightOrderFor(IEnumerable<string> learnersOrder)
    {
        var order = Right.PartIds().ToList();
        if (this != Experiments.Free)
        {
            return order;
        }

        foreach (var added in learnersOrder.Except(PartIds()))
        {
            var usualPlace = Parts.PlaceOf(added);
            var partsAbove = order.TakeWhile(id => Parts.PlaceOf(id) < usualPlace).Count();
            order.Insert(partsAbove, added);
        }

        return order;
    }
}
