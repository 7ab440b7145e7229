using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;
using WebApp.Profiles;

namespace WebApp.Accounts;

[Route("account")]
[method: ActivatorUtilitiesConstructor]
public sealed partial class ManageController(
    SignInManager<SiteUser> signIn, IBioFormat bioFormat, PageCache pages, IStringLocalizer<Text> text)
    : SignedInController(signIn)
{
    [HttpGet("manage")]
    public IActionResult Profile() =>
        View(new ProfileForm { DisplayName = Me.DisplayName, VanityUrl = Me.VanityUrl, Bio = Me.Bio });

    [HttpPost("manage")]
    [EnableRateLimiting(nameof(RateLimits.Writes))]
    public async Task<IActionResult> Profile(ProfileForm form)
    {
        if (ModelState.IsValid && bioFormat.FindProblem(form.Bio ?? "") is string problem)
        {
            ModelState.AddModelError(nameof(form.Bio), problem);
        }

        if (!ModelState.IsValid)
        {
            return View(form);
        }

        Me.DisplayName = form.DisplayName!;
        Me.VanityUrl = form.VanityUrl;
        Me.Bio = form.Bio ?? "";
        var result = await IdentityResults.RetryOnDuplicateAsync(() => Users.UpdateAsync(Me));
        if (!result.Succeeded)
        {
            ModelState.AddErrors(result);
            return View(form);
        }

        await pages.EvictAsync();
        TempData.Flash(text["Your profile is saved."]);
        return RedirectToAction(nameof(Profile));
    }

    [HttpGet("password")]
    public IActionResult Password() => View(new PasswordForm());

    [HttpPost("password")]
    [WhenSuspended(allow: true)]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    [AllowDoubleClick]
    public async Task<IActionResult> Password(PasswordForm form)
    {
        if (await KnowsPasswordAsync(form, text))
        {
            ModelState.AddErrors(await Users.ChangePasswordAsync(Me, form.CurrentPassword!, form.Password!));
        }

        if (!ModelState.IsValid)
        {
            return View(form);
        }

        // The new security stamp signs every browser out. This one gets a fresh cookie.
        await SignIns.RefreshSignInAsync(Me);
        TempData.Flash(text["Your password is changed."]);
        return RedirectToAction(nameof(Profile));
    }

    /// <summary>Every cookie and token carries the security stamp, so a new stamp ends them all.</summary>
    [HttpPost("logout-everywhere")]
    [WhenSuspended(allow: true)]
    [EnableRateLimiting(nameof(RateLimits.Writes))]
    [AllowDoubleClick]
    public async Task<IActionResult> LogoutEverywhere()
    {
        if (!Succeeded(await Users.UpdateSecurityStampAsync(Me)))
        {
            return View(nameof(Password), new PasswordForm());
        }

        await SignIns.SignOutAsync();
        TempData.Flash(text["You are signed out everywhere."]);
        return RedirectToAction("Index", "Home");
    }
}
