using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Names the filter that answered in place of an action or a handler.</summary>
internal static class FilterCause
{
    private const string Kind = "filter-stopped";

    public static IEnumerable<TraceCause> Find(RefusedInput input)
    {
        var stopper = input.Evidence<StoppingFilter>().FirstOrDefault(filter => filter.Step == input.Last)?.Filter;
        var happened = input.Events.FirstOrDefault(candidate => stopper is null
            ? candidate.Detail == EndpointFilterProbe.Answered
            : candidate.Kind == EventKinds.Filter && candidate.Name == StageNames.NameOf(stopper));
        if (happened is null)
        {
            yield break;
        }

        if (stopper?.Name == "ModelStateInvalidFilter")
        {
            yield return input.Cause(
                Kind,
                "[ApiController] adds ModelStateInvalidFilter, which answers when the model state is not valid.",
                "To check ModelState in the action, set ApiBehaviorOptions.SuppressModelStateInvalidFilter.");
        }
        else if (stopper?.Name == "ControllerActionFilter")
        {
            const string Message = "The controller set a result in OnActionExecuting or OnActionExecutionAsync.";
            yield return input.Cause(Kind, Message, "See which condition in that method the request met.");
        }
        else if (!stopper.IsFramework())
        {
            var line = happened.Source is { } source ? $" ({source.File}:{source.Line})" : "";
            var handler = stopper is null ? " The handler never ran." : "";
            var cause = input.Cause(
                Kind,
                $"The filter {happened.Name}{line} answered by itself.{handler}",
                "See which condition in that filter the request met.");
            yield return cause with { Source = happened.Source ?? cause.Source };
        }
    }
}
