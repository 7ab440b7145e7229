using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Profiles;

namespace WebApp.Accounts;

public sealed partial class ManageController
{
    [Obsolete(Released.Constructor)]
    public ManageController(SignInManager<SiteUser> signIn, PageCache pages, IStringLocalizer<Text> text)
        : this(signIn, Released.Service<IBioFormat>(signIn.UserManager), pages, text)
    {
    }
}
