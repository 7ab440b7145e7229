using System.Text.Json;
using System.Text.RegularExpressions;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Lists the fields that failed validation, each with its message and without its value.</summary>
internal static partial class FieldCauses
{
    private const int MaxFields = 8;

    /// <param name="implied">The fields that are required only because their type is not nullable.</param>
    public static TraceCause Invalid(
        RefusedInput input, IEnumerable<(string Field, string Message)> errors, List<string> implied)
    {
        var all = errors.Select(error => Describe(error.Field, error.Message)).ToList();
        var more = all.Count > MaxFields ? $", and {all.Count - MaxFields} more" : "";
        var message = $"Validation failed for {string.Join(", ", all.Take(MaxFields))}{more}.";
        var fix = "Send values that meet these rules, or change the rules on the model.";
        if (implied.Count > 0)
        {
            var names = string.Join(", ", implied.Take(MaxFields));
            message += $" A non-nullable reference type is required even without [Required], and so is {names}.";
            fix = $"Send {names}, or make the type nullable, as in string?, if it is optional.";
        }

        return input.Cause("invalid-fields", message, fix);
    }

    /// <summary>The validation of a minimal API tells its errors to nobody but the client.</summary>
    public static IEnumerable<TraceCause> FromResponse(RefusedInput input)
    {
        var written = input.Last?.Body?.Refusal.Bytes ?? default;
        var errors = written.IsEmpty ? [] : ReadErrors(written);
        return errors.Count == 0 ? [] : [Invalid(input, errors, implied: [])];
    }

    private static List<(string Field, string Message)> ReadErrors(ReadOnlyMemory<byte> json)
    {
        try
        {
            using var problem = JsonDocument.Parse(json);
            var errors = problem.RootElement.GetProperty("errors").EnumerateObject();
            return [.. errors.SelectMany(field => field.Value.EnumerateArray().Select(e => (field.Name, $"{e}")))];
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // The response is not a validation problem.
            return [];
        }
    }

    private static string Describe(string field, string message)
    {
        var name = field == "" ? "the model" : field;
        if (message == "")
        {
            return name;
        }

        if (StockMessage().IsMatch(message))
        {
            return $"{name} (\"{message}\")";
        }

        if (Redactor.IsSensitiveHeader(field) || PrivateField().IsMatch(field))
        {
            return $"{name} (its message is left out, because it may repeat the value)";
        }

        // What a message quotes is the value, unless it is the field's name.
        var quoted = Quoted().Replace(message, match =>
            match.Value[1..^1].Replace(" ", "") == field.Split('.')[^1] ? match.Value : $"'{Redactor.Hidden}'");
        return $"{name} (\"{quoted}\")";
    }

    /// <summary>The messages of the framework's attributes, which never hold a value.</summary>
    [GeneratedRegex(@"^The ([\w ]+ field is (required|not a valid [\w -]+)\.$|field [\w ]+ must (be|match) )")]
    private static partial Regex StockMessage();

    [GeneratedRegex("card|cv[cv]|ssn|iban|passphrase|pwd|otp|pin$", RegexOptions.IgnoreCase)]
    private static partial Regex PrivateField();

    // From the first quotation mark to the last, because the value may have some of its own.
    [GeneratedRegex("""(?<!\w)['"].*['"]""", RegexOptions.Singleline)]
    private static partial Regex Quoted();
}
