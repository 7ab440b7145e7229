using Microsoft.Extensions.Localization;
using WebApp.Data;

namespace WebApp.Articles;

public sealed partial class EditorController
{
    [Obsolete(Released.Constructor)]
    public EditorController(ArticleWriter writer, SiteDb db, IStringLocalizer<Text> text)
        : this(writer, db, text, writer.Time)
    {
    }
}
