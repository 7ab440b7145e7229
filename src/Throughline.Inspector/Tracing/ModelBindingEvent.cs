using Microsoft.AspNetCore.Mvc;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Records model binding, for which MVC publishes no event. It is taken to fill the time between the last
/// event and the first filter or action that sees its result.
/// </summary>
internal static class ModelBindingEvent
{
    /// <summary>
    /// Call before each filter or action that runs after binding. Only the first call counts.
    /// </summary>
    public static void NoteOnce(Recorder recorder, ActionContext action)
    {
        if (recorder.Events.NotedModelState == action.ModelState)
        {
            return;
        }

        recorder.Events.NotedModelState = action.ModelState;
        recorder.AddEvidence(new BoundAction(recorder.Current, action));

        var started = Math.Max(recorder.Events.LastEventTime, recorder.Current?.Started ?? 0);
        var detail = $"{DescribeParameters(action)}; {DescribeValidation(action)}";
        recorder.Events.Note(EventKinds.Binding, "Model binding and validation", detail, started);
    }

    private static string DescribeParameters(ActionContext action)
    {
        var parameters = action.ActionDescriptor.Parameters;
        if (parameters.Count == 0)
        {
            return "no parameters";
        }

        return string.Join(", ", parameters.Select(parameter => parameter.Name));
    }

    private static string DescribeValidation(ActionContext action)
    {
        // An error of the model as a whole has an empty key.
        var invalidFields = action.ModelState
            .Where(field => field.Value?.Errors.Count > 0)
            .Select(field => field.Key == "" ? "(model)" : field.Key)
            .ToList();
        if (invalidFields.Count == 0)
        {
            return "valid";
        }

        return $"invalid: {string.Join(", ", invalidFields)}";
    }
}
