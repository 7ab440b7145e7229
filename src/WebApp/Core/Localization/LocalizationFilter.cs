using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.Extensions.Localization;

namespace WebApp.Localization;

public static class LocalizationFilter
{
    public static IMvcBuilder AddLocalizationFilter(this IMvcBuilder mvc)
    {
        // The stock encoder writes "ñ" as "&#xF1;".
        mvc.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));

        // Every view asks for the texts. As stock, each would get a localizer of its own.
        mvc.Services.AddSingleton<IStringLocalizer<Text>, StringLocalizer<Text>>();
        mvc.Services.AddSingleton<IValidationAttributeAdapterProvider, OwnAttributeMessages>();
        mvc.Services.AddOptions<MvcOptions>().Configure<IStringLocalizer<Text>>((options, text) =>
        {
            options.Filters.Add(new MiddlewareFilterAttribute(typeof(LocalizationPipeline)));

            var binding = options.ModelBindingMessageProvider;
            binding.SetAttemptedValueIsInvalidAccessor((value, field) =>
                text["“{0}” is not a valid value for {1}.", value, field]);
            binding.SetNonPropertyAttemptedValueIsInvalidAccessor(value =>
                text["“{0}” is not a valid value.", value]);
            binding.SetValueMustNotBeNullAccessor(value => text["“{0}” is not a valid value.", value]);
        });

        return mvc
            .AddViewLocalization(LanguageViewLocationExpanderFormat.Suffix)
            .AddDataAnnotationsLocalization(UseSharedTexts);
    }

    // Validation messages come from the site's one set of translations, not from a file for each form.
    private static void UseSharedTexts(MvcDataAnnotationsLocalizationOptions options) =>
        options.DataAnnotationLocalizerProvider = (_, factory) => factory.Create(typeof(Text));
}
