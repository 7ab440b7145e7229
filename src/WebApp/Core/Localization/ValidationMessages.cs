using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;

namespace WebApp.Localization;

internal static class ValidationMessages
{
    /// <summary>Translates the messages that <c>AddDataAnnotationsLocalization</c> leaves in English.</summary>
    public static void AddTranslatedValidationMessages(this IMvcBuilder mvc)
    {
        mvc.Services.AddSingleton<IValidationAttributeAdapterProvider, OwnAttributeMessages>();
        mvc.AddMvcOptions(options => options.ModelMetadataDetailsProviders.Add(new StockAttributeMessages()));

        // First in the list, so that a message that is set in AddControllersWithViews replaces ours.
        mvc.Services.Insert(0, ServiceDescriptor.Singleton<IConfigureOptions<MvcOptions>>(services =>
            new ConfigureOptions<MvcOptions>(options =>
                TranslateBindingErrors(options, services.GetRequiredService<IStringLocalizer<Text>>()))));
    }

    // These are for a value that cannot be read at all, such as "abc" for a number.
    private static void TranslateBindingErrors(MvcOptions options, IStringLocalizer<Text> text)
    {
        var binding = options.ModelBindingMessageProvider;
        binding.SetAttemptedValueIsInvalidAccessor((value, field) =>
            text["“{0}” is not a valid value for {1}.", value, field]);
        binding.SetNonPropertyAttemptedValueIsInvalidAccessor(value =>
            text["“{0}” is not a valid value.", value]);
        binding.SetValueMustNotBeNullAccessor(value => text["“{0}” is not a valid value.", value]);
        binding.SetUnknownValueIsInvalidAccessor(field => text["The supplied value is invalid for {0}.", field]);
        binding.SetMissingBindRequiredValueAccessor(field =>
            text["A value for the '{0}' parameter or property was not provided.", field]);
    }
}
