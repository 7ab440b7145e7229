using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Localization;

namespace WebApp.Localization;

/// <summary>MVC translates the messages of its stock validation attributes only. This adds the site's own.</summary>
internal sealed class OwnAttributeMessages : IValidationAttributeAdapterProvider
{
    private readonly ValidationAttributeAdapterProvider _stock = new();

    public IAttributeAdapter? GetAttributeAdapter(ValidationAttribute attribute, IStringLocalizer? stringLocalizer)
    {
        var message = attribute.ErrorMessage ?? "";
        var hasTranslation = stringLocalizer?[message].ResourceNotFound == false;

        // An attribute with values that only it knows must fill in its own message.
        var limits = LimitsOf(attribute);
        var canFillIn = !message.Contains($"{{{limits.Length + 1}");

        return _stock.GetAttributeAdapter(attribute, stringLocalizer)
            ?? (hasTranslation && canFillIn ? new Adapter(attribute, stringLocalizer, limits) : null);
    }

    // In a message, {0} is the field's name. These are {1} and {2}.
    private static object[] LimitsOf(ValidationAttribute attribute) => attribute switch
    {
        StringLengthAttribute length => [length.MaximumLength, length.MinimumLength],
        LengthAttribute length => [length.MinimumLength, length.MaximumLength],
        RangeAttribute range => [range.Minimum, range.Maximum],
        _ => [],
    };

    private sealed class Adapter(ValidationAttribute attribute, IStringLocalizer? text, object[] limits)
        : AttributeAdapterBase<ValidationAttribute>(attribute, text)
    {
        public override string GetErrorMessage(ModelValidationContextBase validationContext)
        {
            var field = validationContext.ModelMetadata;
            return GetErrorMessage(field, [field.GetDisplayName(), .. limits]);
        }

        public override void AddValidation(ClientModelValidationContext context)
        {
            // These attributes are checked on the server only.
        }
    }
}
