namespace Throughline.Inspector.Snapshots;

/// <summary>How much a difference should worry a reviewer, the riskiest first.</summary>
internal enum Risk
{
    Opened,
    MayBeOpened,
    NewAndOpen,
    RequirementChanged,
    StageChanged,
    PolicyChanged,
    Removed,
    Other,
}

/// <summary>One way in which an app differs from its snapshot.</summary>
/// <param name="Sentence">Such as "DELETE /orders/{id} is now open to visitors."</param>
/// <param name="Route">The route that it is about, by which a caller can find a line of source.</param>
/// <param name="Stage">The name of the stage that it is about.</param>
internal sealed record Difference(Risk Risk, string Sentence, string? Route = null, string? Stage = null);
