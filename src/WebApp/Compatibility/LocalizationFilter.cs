using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Razor;

namespace WebApp.Localization;

[Obsolete(Released.SeeProgram)]
public static class LocalizationFilter
{
    public static IMvcBuilder AddLocalizationFilter(this IMvcBuilder mvc)
    {
        mvc.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));
        mvc.AddMvcOptions(options => options.Filters.Add(new MiddlewareFilterAttribute(typeof(LocalizationPipeline))));
        mvc.AddTranslatedValidationMessages();
        mvc.AddViewLocalization(LanguageViewLocationExpanderFormat.Suffix);
        return mvc.AddDataAnnotationsLocalization(messages =>
            messages.DataAnnotationLocalizerProvider = (_, factory) => factory.Create(typeof(Text)));
    }
}
