using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

/// <summary>Getting in and out.</summary>
[Route("account")]
[FromAnyTab]
[method: ActivatorUtilitiesConstructor]
public sealed partial class AccountController(
    SignInManager<SiteUser> signIn,
    Registration registration,
    AccountMail mail,
    PageCache pages,
    IStringLocalizer<Text> text)
    : Controller
{
    private string? ReturnUrl => Request.Query["returnUrl"];

    [HttpGet("register")]
    [NeedsOpenRegistration]
    public IActionResult Register()
    {
        ViewData["returnUrl"] = ReturnUrl;
        return View(new RegisterForm());
    }

    [HttpPost("register")]
    [NeedsOpenRegistration]
    [EnableRateLimiting(nameof(RateLimits.Registration))]
    public async Task<IActionResult> Register(RegisterForm form)
    {
        ViewData["returnUrl"] = ReturnUrl;
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        var (result, user, isNew) = await registration.RegisterAsync(form, HttpContext);
        if (!result.Succeeded)
        {
            ModelState.AddErrors(result);
            return View(form);
        }

        // A cached page may list the profiles that have a vanity URL.
        if (user.VanityUrl is not null)
        {
            await pages.EvictAsync();
        }

        if (signIn.Options.SignIn.RequireConfirmedEmail)
        {
            if (isNew)
            {
                await mail.QueueAsync(MailPurpose.Confirmation, form.Email!);
            }

            TempData.Flash(text["Nearly there. Open the link that we are sending to your email, then log in."]);
            return RedirectToAction(nameof(Login), new { returnUrl = ReturnUrl });
        }

        await signIn.SignInAsync(user, isPersistent: false);
        TempData.Flash(text["Welcome, {0}. Your account is ready.", user.DisplayName]);
        if (LocalUrl.IsLocal(ReturnUrl))
        {
            return Redirect(LocalUrl.Escape(ReturnUrl));
        }

        return RedirectToAction("Details", "Profile", new { user.Id });
    }

    [HttpGet("login")]
    public IActionResult Login(string? returnUrl)
    {
        ViewData[nameof(returnUrl)] = returnUrl;
        return View(new LoginForm());
    }

    [HttpPost("login")]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    public async Task<IActionResult> Login(LoginForm form, string? returnUrl)
    {
        ViewData[nameof(returnUrl)] = returnUrl;
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        var result = await signIn.PasswordSignInAsync(
            form.Email!, form.Password!, form.RememberMe, lockoutOnFailure: true);
        if (result.Succeeded)
        {
            return Redirect(LocalUrl.OrHome(returnUrl, Request));
        }

        if (result.RequiresTwoFactor)
        {
            return RedirectToAction("Index", "TwoFactorLogin", new { form.RememberMe, returnUrl });
        }

        var reason = text["The email or the password is wrong."];
        if (result.IsLockedOut)
        {
            reason = text["Too many failed attempts. This account is locked for five minutes."];
        }
        else if (signIn.Options.SignIn.RequireConfirmedEmail)
        {
            // An unconfirmed account is refused whatever the password, so the two share a message.
            reason = text["The email or the password is wrong, or the email is not confirmed yet."];
        }

        ModelState.AddModelError("", reason);
        return View(form);
    }

    [HttpPost("logout")]
    public async Task<IActionResult> Logout()
    {
        await signIn.SignOutAsync();
        TempData.Flash(text["You are signed out."]);
        return RedirectToAction("Index", "Home");
    }
}
