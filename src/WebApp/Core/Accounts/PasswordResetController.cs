using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

[Route("account")]
[FromAnyTab]
[ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
public sealed class PasswordResetController(
    UserManager<SiteUser> users, AccountMail mail, IStringLocalizer<Text> text) : Controller
{
    [HttpGet("forgot-password")]
    public IActionResult Forgot() => View(new EmailForm());

    [HttpPost("forgot-password")]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    public async Task<IActionResult> Forgot(EmailForm form)
    {
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        await mail.QueueAsync(MailPurpose.PasswordReset, form.Email!);
        TempData.Flash(text["If that address has an account, a link is on its way."]);
        return RedirectToAction("Login", "Account");
    }

    [HttpGet("reset-password")]
    public async Task<IActionResult> Reset(LinkForm link)
    {
        if (await FindOwnerAsync(link) is null)
        {
            return Expired();
        }

        return View(new ResetForm { UserId = link.UserId, Token = link.Token });
    }

    [HttpPost("reset-password")]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    [AllowDoubleClick]
    public async Task<IActionResult> Reset(ResetForm form)
    {
        var user = await FindOwnerAsync(form);
        if (user is null)
        {
            return Expired();
        }

        if (ModelState.IsValid)
        {
            // The link proves the address too. The new security stamp ends the link, and every sign-in cookie
            // and token.
            user.EmailConfirmed = true;
            ModelState.AddErrors(await users.ResetPasswordAsync(user, form.Token!, form.Password!));
        }

        if (!ModelState.IsValid)
        {
            return View(form);
        }

        // No sign-in here, and a lockout stays: a mailbox must not stand in for the second factor, or buy more
        // guesses at it.
        TempData.Flash(text["Your password is changed."]);
        return RedirectToAction("Login", "Account");
    }

    /// <summary>The user that a link was sent to, or null if the link is not valid.</summary>
    private async Task<SiteUser?> FindOwnerAsync(LinkForm link)
    {
        var user = await users.FindByIdAsync(link.UserId ?? "");
        if (user is null || link.Token is null)
        {
            return null;
        }

        var provider = users.Options.Tokens.PasswordResetTokenProvider;
        var purpose = UserManager<SiteUser>.ResetPasswordTokenPurpose;
        var isValid = await users.VerifyUserTokenAsync(user, provider, purpose, link.Token);
        return isValid ? user : null;
    }

    private RedirectToActionResult Expired()
    {
        TempData.Flash(text["That link is used, expired or incomplete. Ask for a new one."]);
        return RedirectToAction(nameof(Forgot));
    }
}
