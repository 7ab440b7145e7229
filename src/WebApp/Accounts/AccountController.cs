using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

/// <summary>Getting in and out.</summary>
[Route("account")]
public sealed class AccountController(SignInManager<SiteUser> signIn, IStringLocalizer<Text> text) : Controller
{
    [HttpGet("register")]
    public IActionResult Register() => View(new RegisterForm());

    [HttpPost("register")]
    [EnableRateLimiting(nameof(RateLimits.Registration))]
    public async Task<IActionResult> Register(RegisterForm form)
    {
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        var user = new SiteUser { UserName = form.Email, Email = form.Email, DisplayName = form.DisplayName!, VanityUrl = form.VanityUrl };
        var result = await IdentityResults.RetryOnDuplicateAsync(() => signIn.UserManager.CreateAsync(user, form.Password!));
        if (!result.Succeeded)
        {
            ModelState.AddErrors(result);
            return View(form);
        }

        await signIn.SignInAsync(user, isPersistent: false);
        TempData.Flash(text["Welcome, {0}. Your account is ready.", user.DisplayName]);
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
        if (ModelState.IsValid)
        {
            var result = await signIn.PasswordSignInAsync(form.Email!, form.Password!, form.RememberMe, lockoutOnFailure: true);
            if (result.Succeeded)
            {
                return Redirect(LocalUrl.OrHome(returnUrl, Request));
            }

            ModelState.AddModelError("", result.IsLockedOut
                ? text["Too many failed attempts. This account is locked for five minutes."]
                : text["The email or the password is wrong."]);
        }

        ViewData[nameof(returnUrl)] = returnUrl;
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
