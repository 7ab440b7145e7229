using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

/// <summary>
/// The second step of a login. The first leaves a five-minute cookie that says whose password was right.
/// </summary>
[Route("account/login/two-factor")]
[FromAnyTab]
public sealed class TwoFactorLoginController(
    SignInManager<SiteUser> signIn, SecondFactor secondFactor, IStringLocalizer<Text> text)
    : Controller
{
    [HttpGet]
    public async Task<IActionResult> Index(bool rememberMe, string? returnUrl)
    {
        if (await signIn.GetTwoFactorAuthenticationUserAsync() is null)
        {
            return StartAgain(returnUrl);
        }

        ViewData[nameof(returnUrl)] = returnUrl;
        return View(new CodeForm { RememberMe = rememberMe });
    }

    [HttpPost]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    [AllowDoubleClick]
    public async Task<IActionResult> Index(CodeForm form, string? returnUrl)
    {
        var user = await signIn.GetTwoFactorAuthenticationUserAsync();
        if (user is null || !user.TwoFactorEnabled)
        {
            return StartAgain(returnUrl);
        }

        if (ModelState.IsValid)
        {
            var result = await secondFactor.CheckAsync(user, form.Code!);
            if (result.Succeeded)
            {
                await HttpContext.SignOutAsync(IdentityConstants.TwoFactorUserIdScheme);

                // "amr" is the standard claim for how someone signed in: here, with more than one factor.
                await signIn.SignInWithClaimsAsync(user, form.RememberMe, [new Claim("amr", "mfa")]);
                return Redirect(LocalUrl.OrHome(returnUrl, Request));
            }

            ModelState.AddModelError(nameof(form.Code), result.IsLockedOut
                ? text["Too many failed attempts. This account is locked for five minutes."]
                : text["That code is wrong."]);
        }

        ViewData[nameof(returnUrl)] = returnUrl;
        return View(form);
    }

    private RedirectToActionResult StartAgain(string? returnUrl)
    {
        TempData.Flash(text["Enter your password first. The code is due within five minutes."]);
        return RedirectToAction("Login", "Account", new { returnUrl });
    }
}
