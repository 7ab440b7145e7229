using System.ComponentModel.DataAnnotations;

namespace WebApp.Articles;

[AttributeUsage(AttributeTargets.Property)]
public sealed class TagListAttribute : ValidationAttribute
{
    public TagListAttribute() => ErrorMessage = "Use at most 10 tags, of at most 40 characters each.";

    public override bool IsValid(object? value)
    {
        var tags = Parse(value as string?[]);
        return tags.Count <= 10 && tags.All(tag => tag.Length <= 40);
    }

    /// <summary>Splits the entries at their commas into lower-case tags, each one once.</summary>
    public static List<string> Parse(IEnumerable<string?>? entries)
    {
        if (entries is null)
        {
            return [];
        }

        return entries
            .OfType<string>()
            .SelectMany(entry => entry.Split(','))
            .Select(Normalize)
            .Where(tag => tag != "")
            .Distinct()
            .ToList();
    }

    public static string Normalize(string tag) => tag.ReplaceLineEndings(" ").Trim().ToLowerInvariant();
}
