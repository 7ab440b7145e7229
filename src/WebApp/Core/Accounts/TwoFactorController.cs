using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

/// <summary>Turning two-factor sign-in on and off.</summary>
[Route("account/two-factor")]
[WhenSuspended(allow: true)]
[EnableRateLimiting(nameof(RateLimits.SignIn))]
[ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
public sealed class TwoFactorController(
    SignInManager<SiteUser> signIn, SecondFactor secondFactor, IStringLocalizer<Text> text)
    : SignedInController(signIn)
{
    [HttpGet]
    public async Task<IActionResult> Index()
    {
        ViewData["CodesLeft"] = await Users.CountRecoveryCodesAsync(Me);
        return View(Me.TwoFactorEnabled ? "On" : "Off");
    }

    [HttpPost("setup")]
    [AllowDoubleClick(Seconds = 0)] // Once two-factor is on, a repeat must not show the key.
    public async Task<IActionResult> Setup()
    {
        if (Me.TwoFactorEnabled)
        {
            return await Index();
        }

        // The app may have scanned the key already. So it stays until the security stamp changes.
        var needsKey = await secondFactor.TryNoteReasonAsync(Me, "Key", Me.SecurityStamp!);
        var result = needsKey ? await secondFactor.NewKeyAsync(Me) : IdentityResult.Success;
        return Succeeded(result) ? await ShowKeyAsync() : await Index();
    }

    [HttpPost("enable")]
    [AllowDoubleClick]
    public async Task<IActionResult> Enable(EnableTwoFactorForm form)
    {
        // Once it is on, the key is never shown again.
        if (Me.TwoFactorEnabled)
        {
            return RedirectToAction(nameof(Index));
        }

        if (await KnowsPasswordAsync(form, text) && !await secondFactor.IsFromAppAsync(Me, form.Code!))
        {
            ModelState.AddModelError(nameof(form.Code), text["That code is wrong."]);
        }

        return ModelState.IsValid ? await IssueRecoveryCodesAsync() : await ShowKeyAsync();
    }

    [HttpPost("recovery-codes")]
    [AllowDoubleClick]
    public async Task<IActionResult> Regenerate(CurrentPasswordForm form)
    {
        if (!Me.TwoFactorEnabled || !await KnowsPasswordAsync(form, text))
        {
            return await Index();
        }

        // Each copy of the form has a CSRF token of its own. A reload sends the same one again.
        var csrfToken = Request.Form["__RequestVerificationToken"].FirstOrDefault();
        if (csrfToken is null || await secondFactor.TryNoteReasonAsync(Me, "RecoveryCodes", csrfToken))
        {
            return await IssueRecoveryCodesAsync();
        }

        TempData.Flash(text["The recovery codes that you were last shown still work."]);
        return RedirectToAction(nameof(Index));
    }

    [HttpPost("disable")]
    [AllowDoubleClick]
    public async Task<IActionResult> Disable(CurrentPasswordForm form)
    {
        if (!await KnowsPasswordAsync(form, text) || !Succeeded(await secondFactor.DisableAsync(Me)))
        {
            return await Index();
        }

        await SignIns.RefreshSignInAsync(Me);
        TempData.Flash(text["Two-factor sign-in is off."]);
        return RedirectToAction(nameof(Index));
    }

    private async Task<IActionResult> ShowKeyAsync()
    {
        var key = await Users.GetAuthenticatorKeyAsync(Me);
        if (key is null)
        {
            return RedirectToAction(nameof(Index));
        }

        ViewData[nameof(AuthenticatorKey)] = new AuthenticatorKey(key, Me.Email!);
        return View(nameof(Setup));
    }

    private async Task<IActionResult> IssueRecoveryCodesAsync()
    {
        var codes = SecondFactor.NewRecoveryCodes();
        var result = await secondFactor.EnableAsync(Me, codes);
        if (!result.Succeeded)
        {
            TempData.Flash(result.Errors.First().Description);
            return RedirectToAction(nameof(Index));
        }

        // The new security stamp signs every browser out. This one gets a fresh cookie.
        await SignIns.RefreshSignInAsync(Me);
        return View("RecoveryCodes", codes);
    }
}
