using System.ComponentModel.DataAnnotations;

namespace WebApp.Profiles;

/// <summary>The fields that a user may set. Binding to Profile itself would let them set its UserId.</summary>
public class ProfileForm
{
    [Required(ErrorMessage = "Enter your name.")]
    [StringLength(60, ErrorMessage = "Use at most 60 characters.")]
    public string DisplayName { get; set; } = "";

    [Required(ErrorMessage = "Choose an address.")]
    [RegularExpression(VanityUrlRule.NamePattern, ErrorMessage = "Use 3 to 30 of these: a-z, 0-9 and hyphens.")]
    public string VanityName { get; set; } = "";
}
