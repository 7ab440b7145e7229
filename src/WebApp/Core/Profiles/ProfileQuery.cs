using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Profiles;

internal sealed record ProfileOwner(string Id, string DisplayName, string? VanityUrl, string Bio, bool IsSuspended);

/// <summary>
/// Finds whose profile an address shows. The queries are compiled: otherwise EF Core builds and hashes their
/// expression trees on every request. A compiled query belongs to one model, so this class is a singleton.
/// </summary>
public sealed class ProfileQuery
{
    private static readonly Expression<Func<SiteUser, ProfileOwner>> AsOwner = user =>
        new ProfileOwner(user.Id, user.DisplayName, user.VanityUrl, user.Bio, user.IsSuspended);

    internal Func<SiteDb, string, CancellationToken, Task<ProfileOwner?>> ByIdAsync { get; } =
        EF.CompileAsyncQuery((SiteDb db, string id, CancellationToken _) =>
            db.Users.Where(user => user.Id == id).Select(AsOwner).FirstOrDefault());

    internal Func<SiteDb, string?, CancellationToken, Task<ProfileOwner?>> ByNormalizedNameAsync { get; } =
        EF.CompileAsyncQuery((SiteDb db, string? name, CancellationToken _) =>
            db.Users.Where(user => user.NormalizedVanityUrl == name).Select(AsOwner).FirstOrDefault());
}
