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
[method: ActivatorUtilitiesConstructor]
public sealed partial class ConfirmationController(
    UserManager<SiteUser> users, Registration registration, AccountMail mail, IStringLocalizer<Text> text)
    : Controller
{
    [HttpGet("resend-confirmation")]
    public IActionResult Resend() => View(new EmailForm());

    [HttpPost("resend-confirmation")]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    public async Task<IActionResult> Resend(EmailForm form)
    {
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        await mail.QueueAsync(MailPurpose.Confirmation, form.Email!);
        TempData.Flash(text["If that address is waiting to be confirmed, a link is on its way."]);
        return RedirectToAction("Login", "Account");
    }

    /// <summary>Only shows a form, because mail scanners open links.</summary>
    [HttpGet("confirm-email")]
    public IActionResult Confirm(LinkForm link) => View(new ResetForm { UserId = link.UserId, Token = link.Token });

    [HttpPost("confirm-email")]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    [AllowDoubleClick]
    public async Task<IActionResult> Accept(LinkForm link)
    {
        var user = await FindOwnerAsync(link);
        if (user is null)
        {
            TempData.Flash(text["That link is used, expired or incomplete. Ask for a new one."]);
            return RedirectToAction(nameof(Resend));
        }

        // Anyone can register any address. So unless this browser did, the mailbox's owner chooses the password,
        // and the new security stamp ends whatever the first one opened.
        var form = new ResetForm();
        var keepsPassword = string.IsNullOrEmpty(Request.Form[nameof(form.Password)])
            && await registration.IsOwnBrowserAsync(user.Id, HttpContext);
        user.EmailConfirmed = true;
        if (keepsPassword)
        {
            ModelState.AddErrors(await users.UpdateAsync(user));
        }
        else if (await TryUpdateModelAsync(form))
        {
            var resetToken = await users.GeneratePasswordResetTokenAsync(user);
            ModelState.AddErrors(await users.ResetPasswordAsync(user, resetToken, form.Password!));
        }

        if (!ModelState.IsValid)
        {
            return View(nameof(Confirm), form);
        }

        TempData.Flash(text["Your email is confirmed. You can log in."]);
        return RedirectToAction("Login", "Account");
    }

    /// <summary>The user that a link was sent to, or null if the link is not valid.</summary>
    private async Task<SiteUser?> FindOwnerAsync(LinkForm link)
    {
        var user = await users.FindByIdAsync(link.UserId ?? "");
        if (user is null || user.EmailConfirmed || link.Token is null)
        {
            return null;
        }

        var provider = users.Options.Tokens.EmailConfirmationTokenProvider;
        var purpose = UserManager<SiteUser>.ConfirmEmailTokenPurpose;
        var isValid = await users.VerifyUserTokenAsync(user, provider, purpose, link.Token);
        return isValid ? user : null;
    }
}
