using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.Extensions.Localization;

namespace WebApp.Localization;

internal static class ValidationMessages
{
    /// <summary>Translates the messages that <c>AddDataAnnotationsLocalization</c> leaves in English.</summary>
    public static void AddTranslatedValidationMessages(this IMvcBuilder mvc)
    {
        mvc.Services.AddSingleton<IValidationAttributeAdapterProvider, OwnAttributeMessages>();
        mvc.Services.AddOptions<MvcOptions>().Configure<IStringLocalizer<Text>>(TranslateBindingErrors);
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
    }
}
