using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Media;

namespace WebApp.Transfer;

public sealed partial class Importer
{
    [Obsolete(Released.Constructor)]
    public Importer(
        SiteDb db,
        ArticleWriter writer,
        UserManager<SiteUser> users,
        PageCache pages,
        TimeProvider time,
        TransferReport report)
        : this(
            db,
            writer,
            users,
            pages,
            time,
            report,
            Released.Service<PictureStore>(users),
            Released.Service<IOptions<SiteOptions>>(users))
    {
    }
}
