using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Localization;
using WebApp.Data;

namespace WebApp.Accounts;

public sealed partial class ConfirmationController
{
    [Obsolete(Released.Constructor)]
    public ConfirmationController(UserManager<SiteUser> users, AccountMail mail, IStringLocalizer<Text> text)
        : this(users, Released.Service<Registration>(users), mail, text)
    {
    }
}
