using Microsoft.AspNetCore.Mvc.DataAnnotations;

namespace WebApp.Localization;

/// <summary>Names the translations in SharedResource.es.resx. The English text is each one's key.</summary>
public class SharedResource
{
    /// <summary>Translates the messages of attributes such as [Required] from that same file.</summary>
    public static void UseForValidation(MvcDataAnnotationsLocalizationOptions options) =>
        options.DataAnnotationLocalizerProvider = (_, factory) => factory.Create(typeof(SharedResource));
}
