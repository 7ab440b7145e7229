using WebApp.Data;

namespace WebApp.Articles;

public sealed partial class ArticleWriter
{
    /// <summary>For a writer that is made by hand, and takes turns with no other.</summary>
    [Obsolete(Released.Constructor)]
    public ArticleWriter(SiteDb db, PageCache pages, TimeProvider time)
        : this(db, pages, time, new SaveTurns())
    {
    }

    // For the released constructors that are given a writer, and need these too.
    internal PageCache Pages => pages;

    internal TimeProvider Time => time;
}
