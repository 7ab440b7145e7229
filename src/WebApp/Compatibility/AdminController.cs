using Microsoft.Extensions.Localization;
using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Admin;

public sealed partial class AdminController
{
    [Obsolete(Released.Constructor)]
    public AdminController(SiteDb db, ArticleWriter writer, IStringLocalizer<Text> text)
        : this(db, [new AdminArticles(db)], writer.Pages, text)
    {
    }

    /// <summary>
    /// For the container. It refuses to choose between constructors unless one has every parameter of the others.
    /// </summary>
    [Obsolete(Released.Constructor)]
    public AdminController(
        SiteDb db,
        ArticleWriter writer,
        IEnumerable<IAdminSection> sections,
        PageCache pages,
        IStringLocalizer<Text> text)
        : this(db, sections, pages, text)
    {
    }
}
