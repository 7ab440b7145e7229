using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace WebApp.Localization;

/// <summary>
/// MVC translates only an attribute that has an <c>ErrorMessage</c>. This gives a plain <c>[Required]</c> and its like
/// one, in English. The other stock attributes, such as <c>[EmailAddress]</c>, come with theirs.
/// </summary>
internal sealed class StockAttributeMessages : IValidationMetadataProvider
{
    public void CreateValidationMetadata(ValidationMetadataProviderContext context)
    {
        // The list also holds the [Required] that MVC adds for a string that is not nullable.
        foreach (var attribute in context.ValidationMetadata.ValidatorMetadata.OfType<ValidationAttribute>())
        {
            var isStock = attribute.GetType().Assembly == typeof(RequiredAttribute).Assembly;
            var hasMessage = attribute.ErrorMessage is not null || attribute.ErrorMessageResourceName is not null;
            if (isStock && !hasMessage && MessageFor(attribute) is string message)
            {
                attribute.ErrorMessage = message;
            }
        }
    }

    private static string? MessageFor(ValidationAttribute attribute) => attribute switch
    {
        RequiredAttribute => "The {0} field is required.",
        CompareAttribute => "'{0}' and '{1}' do not match.",
        EnumDataTypeAttribute => "The field {0} is invalid.",
        RegularExpressionAttribute => "The field {0} must match the regular expression '{1}'.",
        RangeAttribute { MinimumIsExclusive: true, MaximumIsExclusive: true } =>
            "The field {0} must be between {1} exclusive and {2} exclusive.",
        RangeAttribute { MinimumIsExclusive: true } => "The field {0} must be between {1} exclusive and {2}.",
        RangeAttribute { MaximumIsExclusive: true } => "The field {0} must be between {1} and {2} exclusive.",
        RangeAttribute => "The field {0} must be between {1} and {2}.",
        StringLengthAttribute { MinimumLength: 0 } => "The field {0} must be a string with a maximum length of {1}.",
        StringLengthAttribute =>
            "The field {0} must be a string with a minimum length of {2} and a maximum length of {1}.",
        MinLengthAttribute => "The field {0} must be a string or array type with a minimum length of '{1}'.",
        MaxLengthAttribute => "The field {0} must be a string or array type with a maximum length of '{1}'.",
        LengthAttribute => "The field {0} must have a length between {1} and {2}.",
        _ => null,
    };
}
