using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Profiles;

public sealed partial class ProfileController
{
    [Obsolete(Released.Constructor)]
    public ProfileController(SiteDb db)
        : this(
            db,
            Released.Singleton<ProfileQuery>(db) ?? new(),
            [new ProfileArticles(db, Released.Singleton<ArticleListQuery>(db) ?? new())],
            Released.Singleton<IReservedNames>(db) ?? new NoReservedNames())
    {
    }

    private sealed class NoReservedNames : IReservedNames
    {
        public bool IsRoute(string name) => false;

        public bool IsReserved(string name) => false;
    }
}
