using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Localization;
using WebApp.Data;

namespace WebApp.Accounts;

public sealed partial class AccountController
{
    [Obsolete(Released.Constructor)]
    public AccountController(SignInManager<SiteUser> signIn, AccountMail mail, IStringLocalizer<Text> text)
        : this(
            signIn,
            Released.Service<Registration>(signIn.UserManager),
            mail,
            Released.Service<PageCache>(signIn.UserManager),
            text)
    {
    }
}
