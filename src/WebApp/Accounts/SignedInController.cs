using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using WebApp.Data;

namespace WebApp.Accounts;

/// <summary>A base for the pages on which users change their own account.</summary>
[Authorize]
public abstract class SignedInController(SignInManager<SiteUser> signIn) : Controller
{
    protected SignInManager<SiteUser> SignIns => signIn;

    protected UserManager<SiteUser> Users => signIn.UserManager;

    protected SiteUser Me { get; private set; } = null!;

    public override async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
    {
        // A cookie can outlive its account.
        if (await Users.GetUserAsync(User) is not { } user)
        {
            await signIn.SignOutAsync();
            context.Result = Challenge();
            return;
        }

        Me = user;
        await next();
    }
}
