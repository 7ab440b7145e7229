namespace WebApp.Errors;

/// <summary>A form whose text the error page hands back when its post fails.</summary>
/// <param name="LongField">The field that is too long to type again. It also identifies the form.</param>
/// <param name="ShortFields">The fields that are handed back with it.</param>
internal sealed record HandedBackForm(string LongField, IEnumerable<(string Name, string Label)> ShortFields)
{
    public string? ReadLongText(IFormCollection sent) => sent[LongField].FirstOrDefault();

    /// <summary>The short fields that were filled in, by label.</summary>
    public Dictionary<string, string> ReadShortFields(IFormCollection sent) => ShortFields
        .Where(field => sent[field.Name].ToString() != "")
        .ToDictionary(field => field.Label, field => sent[field.Name].ToString());
}
