using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Features;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Explains a body that could not be bound: it was missing, already read, or not the right JSON.</summary>
internal static partial class BodyCauses
{
    private const string MissingKind = "body-missing";
    private const string JsonKind = "invalid-json";

    public static bool IsAboutTheBody(TraceCause cause) => cause.Kind is MissingKind or JsonKind;

    public static TraceCause Missing(RefusedInput input, string wanted) => input.Cause(
        MissingKind,
        $"The body was empty or null, but {wanted} is bound from it.",
        "Send a JSON body, or make the parameter nullable. "
            + "If it should come from elsewhere, mark it [FromQuery], or register it as a service.");

    public static TraceCause? AlreadyRead(RefusedInput input)
    {
        var spent = input.Evidence<SpentBody>().Select(body => body.Step).ToHashSet();
        var reader = input.Last;
        while (reader is not null && spent.Contains(reader))
        {
            reader = reader.Parent;
        }

        var wasReadAsForm = input.Context.Features.Get<IFormFeature>()?.Form is not null;
        if (reader is null || reader == input.Last || wasReadAsForm)
        {
            return null;
        }

        var stage = reader.Stage;
        return new TraceCause(
            "body-already-read",
            stage.Name,
            $"{stage.NameAndLine()} read the request body and did not rewind it, so the endpoint got only its end.",
            "Call Request.EnableBuffering() before reading, and set Request.Body.Position = 0 before calling next.");
    }

    /// <summary>Whether a message is a JSON reader's. System.Text.Json and Json.NET both end it with a place.</summary>
    public static bool IsJsonError(string message) => Place().IsMatch(message);

    /// <param name="path">The JSON path, where the message may lack it.</param>
    public static TraceCause InvalidJson(RefusedInput input, string error, string? path)
    {
        var place = Place().Match(error);
        var where = string.IsNullOrEmpty(path) ? "" : $" at {path}";
        if (place.Success)
        {
            // System.Text.Json counts lines from 0.
            var line = long.Parse(place.Groups["line"].Value, CultureInfo.InvariantCulture);
            line += place.Groups["fromZero"].Success ? 1 : 0;
            where += $" (line {line}, position {place.Groups["position"]})";
        }

        // Any other reason may quote the body.
        var reason = place.Success ? error[..place.Index].TrimEnd() : error;
        var shown = HarmlessReason().IsMatch(reason) ? $" {reason}" : "";
        var fix = reason.Contains("could not be converted", StringComparison.Ordinal)
            ? "Send a value of that type there, or change the model. An enum's name needs JsonStringEnumConverter."
            : "Correct the JSON at that place.";
        return input.Cause(JsonKind, $"The JSON body could not be read{where}.{shown}", fix);
    }

    [GeneratedRegex(
        @"(?<fromZero>Path: \S* \| LineNumber: )(?<line>[0-9]{1,9}) \| BytePositionInLine: (?<position>[0-9]+)\.$"
            + @"|Path '[^']*', line (?<line>[0-9]{1,9}), position (?<position>[0-9]+)\.$")]
    private static partial Regex Place();

    [GeneratedRegex(
        "^('(.|0x..)' is (an )?invalid (?!JSON literal)|The JSON (value|object|array|property) "
            + "|JSON deserialization for type |Expected |The input does not contain any JSON)")]
    private static partial Regex HarmlessReason();
}
