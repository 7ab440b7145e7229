using Microsoft.AspNetCore.Identity;
using WebApp.Data;

namespace WebApp.Accounts;

public sealed partial class SecondFactor
{
    [Obsolete(Released.Constructor)]
    public SecondFactor(UserManager<SiteUser> users, IUserStore<SiteUser> store)
        : this(users, store, Released.Service<Lockout>(users))
    {
    }
}
