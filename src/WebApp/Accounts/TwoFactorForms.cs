using System.ComponentModel.DataAnnotations;
using WebApp.Markup;

namespace WebApp.Accounts;

/// <summary>For a change that a cookie alone must not be enough for.</summary>
public class CurrentPasswordForm
{
    [Display(Name = "Current password")]
    [Required(ErrorMessage = "{0} is required.")]
    [DataType(DataType.Password)]
    [PlainText]
    public string? CurrentPassword { get; set; }
}

public sealed class EnableTwoFactorForm : CurrentPasswordForm
{
    [Display(Name = "Code")]
    [Required(ErrorMessage = "{0} is required.")]
    public string? Code { get; set; }
}

public sealed class CodeForm
{
    [Display(Name = "Code")]
    [Required(ErrorMessage = "{0} is required.")]
    public string? Code { get; set; }

    public bool RememberMe { get; set; }
}
