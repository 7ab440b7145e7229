namespace Throughline.Inspector.Lab;

/// <summary>An order of parts, and what the last response shows in that order.</summary>
internal sealed record Arrangement(string Order, string Shows);

/// <summary>Shows one rule to be true: the same app and the same requests, in a wrong order and in a right one.</summary>
/// <param name="Watch">Where the difference shows: "status", "body", or the name of a header.</param>
internal sealed record Experiment(string Rule, string Title, string Scenario, string Watch, Arrangement Wrong, Arrangement Right)
{
    /// <summary>The rule's id, unless the rule has several experiments.</summary>
    public string Id { get; init; } = Rule;

    public string User { get; init; } = Lab.Scenario.Visitor;

    /// <summary>Builds the app as a Startup class would, where nothing is inserted and nothing routes twice.</summary>
    public bool StartupStyle { get; init; }

    /// <summary>The right order, with each part that the learner has added in its usual place, so that both sides are the same app.</summary>
    public List<string> RightOrderFor(IEnumerable<string> learners)
    {
        var order = Right.Order.Split(' ').ToList();
        foreach (var added in learners.Except($"{Right.Order} {Wrong.Order}".Split(' ')))
        {
            order.Insert(order.TakeWhile(id => Parts.All.IndexOf(id) < Parts.All.IndexOf(added)).Count(), added);
        }

        return order;
    }
}
