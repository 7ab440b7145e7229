using System.Text.Json;
using System.Text.RegularExpressions;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Explains the parameters that a minimal API could not bind. It never shows a value.</summary>
internal static partial class ParameterCauses
{
    private const string NeverRan = " The handler never ran.";

    public static IEnumerable<TraceCause> Find(RefusedInput input)
    {
        // The framework throws in Development, and logs the same words anywhere else.
        var failures = input.Evidence<LogEvidence>()
            .Where(log => log.Step == input.Last)
            .Where(log => log.Category.EndsWith(nameof(RequestDelegateFactory), StringComparison.Ordinal))
            .Select(log => (Message: MessageOf(log), log.Exception))
            .ToList();
        if (input.Last?.Thrown is BadHttpRequestException thrown)
        {
            failures.Add((thrown.Message, thrown.InnerException));
        }

        return failures
            .Select(failure => Explain(input, failure.Message, failure.Exception))
            .OfType<TraceCause>()
            .Select(cause => cause with { Message = cause.Message + NeverRan });
    }

    private static TraceCause? Explain(RefusedInput input, string message, Exception? inner)
    {
        if (inner is JsonException json)
        {
            return BodyCauses.InvalidJson(input, json.Message, json.Path);
        }

        if (FormFieldCause.Find(input, inner) is { } formField)
        {
            return formField;
        }

        var failure = Failure().Match(message);
        if (!failure.Success)
        {
            return null;
        }

        var parameter = $"the parameter \"{failure.Groups["parameter"]}\"";
        var source = failure.Groups["source"].Value;
        if (failure.Groups["unparsed"].Success)
        {
            return input.Cause(
                "parameter-invalid",
                $"The value that came for {parameter} cannot be parsed as that type.",
                "Send a value of that type. Numbers and dates use the invariant culture, and an enum's case counts.");
        }

        if (source is "" or "body")
        {
            return BodyCauses.Missing(input, parameter);
        }

        return input.Cause(
            "parameter-missing",
            $"No value came in the {source} for {parameter}, which is required.",
            "Send it there under that name, or make the parameter nullable, or give it a default value.");
    }

    private static string MessageOf(LogEvidence log) =>
        Placeholder().Replace($"{log["{OriginalFormat}"]}", name => $"{log[name.Groups[1].Value]}");

    [GeneratedRegex(
        "^(?<unparsed>Failed to bind) parameter \"(?<parameter>[^\"]+)\""
            + "|^Required parameter \"(?<parameter>[^\"]+)\" was not provided from (?<source>.+)\\.$"
            + "|^Implicit body inferred for parameter \"(?<parameter>[^\"]+)\"")]
    private static partial Regex Failure();

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();
}
