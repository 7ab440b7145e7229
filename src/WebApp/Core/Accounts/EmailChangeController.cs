using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Layout;
using WebApp.Markup;

namespace WebApp.Accounts;

public sealed class EmailChangeForm : CurrentPasswordForm
{
    [Display(Name = "New email")]
    [Required(ErrorMessage = "{0} is required.")]
    [DataType(DataType.EmailAddress)]
    [Mailable(ErrorMessage = "That does not look like an email address.")]
    [PlainText]
    public string? Email { get; set => field = value?.Trim(); }
}

public sealed class EmailChangeLink : LinkForm
{
    public string? Email { get; set; }
}

/// <summary>
/// A new address takes the password, and then a link that is mailed to it. The link works only for someone who is
/// logged in to the account, or a stranger could get a mailbox's owner to confirm the stranger's account.
/// </summary>
[Route("account")]
[EnableRateLimiting(nameof(RateLimits.SignIn))]
[ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
public sealed class EmailChangeController(
    SignInManager<SiteUser> signIn, AccountMail mail, SiteDb db, IStringLocalizer<Text> text)
    : SignedInController(signIn)
{
    [HttpGet("email")]
    public IActionResult Index()
    {
        ViewData["CurrentEmail"] = Me.Email;
        return View(nameof(Index), new EmailChangeForm());
    }

    [HttpPost("email")]
    public async Task<IActionResult> Index(EmailChangeForm form)
    {
        if (!await KnowsPasswordAsync(form, text) || !Succeeded(await CheckIsFreeAsync(form.Email!)))
        {
            return Index();
        }

        await mail.QueueEmailChangeAsync(Me, form.Email!);
        TempData.Flash(text["Open the link that we are sending to the new address. Until then, nothing changes."]);
        return RedirectToAction(nameof(Index));
    }

    /// <summary>Only shows a button, because mail scanners open links.</summary>
    [HttpGet("confirm-email-change")]
    public IActionResult Confirm(EmailChangeLink link) => View(link);

    [HttpPost("confirm-email-change")]
    [WhenSuspended(allow: true)] // The middleware would refuse a second click for its old security stamp.
    [AllowDoubleClick]
    public async Task<IActionResult> Accept(EmailChangeLink link)
    {
        if (Me.IsSuspended)
        {
            HttpContext.Refuse(
                StatusCodes.Status403Forbidden, "Your account is suspended. You can read, but not write.");
            return new EmptyResult();
        }

        var email = link.Email ?? "";
        var provider = Users.Options.Tokens.ChangeEmailTokenProvider;
        var purpose = UserManager<SiteUser>.GetChangeEmailTokenPurpose(email);
        if (link.Token is null || !await Users.VerifyUserTokenAsync(Me, provider, purpose, link.Token))
        {
            TempData.Flash(text["That link is used, expired or incomplete. Ask for a new one."]);
            return RedirectToAction(nameof(Index));
        }

        var result = await CheckIsFreeAsync(email);
        if (result.Succeeded)
        {
            // The email is also the user name. One save changes both, and the security stamp.
            Me.Email = email;
            Me.EmailConfirmed = true;
            result = await IdentityResults.RetryOnDuplicateAsync(() =>
                Users.SetUserNameAsync(Me, EmailAddresses.ToAscii(email)));
        }

        if (!result.Succeeded)
        {
            TempData.Flash(result.Errors.First().Description);
            return RedirectToAction(nameof(Index));
        }

        await SignIns.RefreshSignInAsync(Me);
        TempData.Flash(text["Your email is changed."]);
        return RedirectToAction(nameof(Index));
    }

    private async Task<IdentityResult> CheckIsFreeAsync(string email)
    {
        var holder = await Users.FindByNameAsync(email);
        var isTaken = (holder is not null && holder.Id != Me.Id) || await db.IsBarredAsync(email);
        return isTaken ? IdentityResult.Failed(Users.ErrorDescriber.DuplicateUserName(email)) : IdentityResult.Success;
    }
}
