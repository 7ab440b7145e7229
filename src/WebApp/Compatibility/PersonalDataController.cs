using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Localization;
using WebApp.Data;

namespace WebApp.Accounts;

public sealed partial class PersonalDataController
{
    [Obsolete(Released.Constructor)]
    public PersonalDataController(
        SignInManager<SiteUser> signIn, SiteDb db, PageCache pages, IStringLocalizer<Text> text)
        : this(signIn, Released.Service<IEnumerable<IPersonalData>>(signIn.UserManager), db, pages, text)
    {
    }
}
