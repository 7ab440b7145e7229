using Microsoft.AspNetCore.Localization;
using Microsoft.Extensions.Primitives;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Says why a request did not get the culture that it asked for.</summary>
internal sealed class CultureFinder : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var step = request.PassedThrough(StageKind.RequestLocalization);
        var chosen = request.Context.Features.Get<IRequestCultureFeature>()?.RequestCulture;
        if (step is null || chosen is null || trace.Status >= StatusCodes.Status300MultipleChoices)
        {
            yield break;
        }

        // The UI culture picks the language of the text, which is what people notice first.
        var events = request.EventsOf("Localization").ToList();
        var ofText = events.Find(logged => logged.Event.Name == "UnsupportedUICulture");
        var unsupported = ofText ?? events.Find(logged => logged.Event.Name == "UnsupportedCulture");
        if (unsupported is null)
        {
            yield break;
        }

        var provider = unsupported["requestCultureProvider"] as string;
        var asked = unsupported.Values.Select(value => value.Value).OfType<IEnumerable<StringSegment>>()
            .SelectMany(names => names.Select(name => name.ToString()))
            .Where(name => name is not ("" or "*"))
            .ToList();

        // A browser sends Accept-Language by itself. Any form of a language that it lists is a good answer.
        var gotItsLanguage = provider == nameof(AcceptLanguageHeaderRequestCultureProvider)
            && asked.Exists(name => LanguageOf(name) == LanguageOf(chosen.UICulture.Name));
        var options = FrameworkState.OptionsOf<RequestLocalizationOptions>(step.Stage.Instance);
        if (asked.Count == 0 || gotItsLanguage || options is null)
        {
            yield break;
        }

        var (setting, supported, used) = ofText is null
            ? (nameof(options.SupportedCultures), options.SupportedCultures, chosen.Culture)
            : (nameof(options.SupportedUICultures), options.SupportedUICultures, chosen.UICulture);
        yield return new TraceCause(
            "culture-unsupported",
            step.Stage.Name,
            $"{SourceOf(provider)} asked for the culture {Quote(asked)}, but {setting} has only "
                + $"{Quote(supported?.Select(culture => culture.Name) ?? [])}, "
                + $"so {step.Stage.NameAndLine()} used \"{used.Name}\".",
            "Add it to both SupportedCultures and SupportedUICultures. A request for \"fr-CA\" falls back to \"fr\", "
                + "but one for \"fr\" never gets \"fr-CA\".")
        {
            Link = DocsLinks.Localization,
        };
    }

    private static string SourceOf(string? provider) => provider switch
    {
        nameof(AcceptLanguageHeaderRequestCultureProvider) => "The Accept-Language header",
        nameof(QueryStringRequestCultureProvider) => "The query",
        nameof(CookieRequestCultureProvider) => "The culture cookie",
        _ => provider ?? "The request",
    };

    private static string LanguageOf(string culture) => culture.Split('-')[0].ToLowerInvariant();

    private static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));
}
