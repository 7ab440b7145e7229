using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;
using WebApp.Articles;

namespace WebApp.Errors;

public sealed partial class ErrorController
{
    [Obsolete(Released.Constructor)]
    public ErrorController(IStringLocalizer<Text> text)
        : this(text, Options.Create(new ErrorPageOptions { UnsavedField = nameof(ArticleInput.Body) }))
    {
    }
}
