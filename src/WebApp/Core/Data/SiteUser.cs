using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace WebApp.Data;

public sealed partial class SiteUser : IdentityUser
{
    public const string AdminRole = "Admin";

    public const int MaxEmail = 254;
    public const int MaxPassword = 200;
    public const int MaxDisplayName = 80;
    public const int MaxBio = 1000;

    public required string DisplayName { get; set; }

    /// <summary>As its owner typed it.</summary>
    public string? VanityUrl
    {
        get;
        set
        {
            field = value;
            NormalizedVanityUrl = NormalizeVanityUrl(value);
        }
    }

    /// <summary>What the unique index and look-ups use, so that letter case never matters on any database.</summary>
    public string? NormalizedVanityUrl { get; private set; }

    public string Bio { get; set; } = "";

    /// <summary>A suspended user can read, but not write.</summary>
    public bool IsSuspended { get; set; }

    public static string? NormalizeVanityUrl(string? name) => name?.ToLowerInvariant();
}

internal sealed class SiteUserConfiguration : IEntityTypeConfiguration<SiteUser>
{
    public void Configure(EntityTypeBuilder<SiteUser> builder) =>
        builder.HasIndex(user => user.NormalizedVanityUrl).IsUnique();
}
