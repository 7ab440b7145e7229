using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace WebApp.Markup;

/// <summary>
/// The words that the renderer adds to a text, in the current UI culture.
/// The English text is the key; MarkdownLabels.es.resx holds the Spanish.
/// </summary>
internal static class MarkdownLabels
{
    // The renderer is static, so it makes the localizer that dependency injection would give it.
    private static readonly IStringLocalizer T =
        new ResourceManagerStringLocalizerFactory(
            Options.Create(new LocalizationOptions()), NullLoggerFactory.Instance).Create(typeof(MarkdownLabels));

    public static string Footnotes => T["Footnotes"];

    public static string BackToReference(int number) => T["Back to reference {0}", number];

    public static string Task(bool isDone) => isDone ? T["Task done"] : T["Task to do"];

    public static string Alert(string kind) => kind switch
    {
        "tip" => T["Tip"],
        "important" => T["Important"],
        "warning" => T["Warning"],
        "caution" => T["Caution"],
        _ => T["Note"],
    };
}
