using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace WebApp.Profiles;

/// <summary>A public page about a user. It has its own table, so Identity's user stays as it comes.</summary>
[EntityTypeConfiguration(typeof(ProfileConfiguration))]
public class Profile
{
    public int Id { get; set; }

    public string? UserId { get; set; }

    /// <summary>The "ada" of /ada, in lower case.</summary>
    public string VanityName { get; set; } = "";

    public string DisplayName { get; set; } = "";
}

public class ProfileConfiguration : IEntityTypeConfiguration<Profile>
{
    public void Configure(EntityTypeBuilder<Profile> builder)
    {
        builder.HasIndex(profile => profile.VanityName).IsUnique();

        // Deleting an account deletes its profile.
        builder.HasOne<IdentityUser>().WithOne()
            .HasForeignKey<Profile>(profile => profile.UserId)
            .OnDelete(DeleteBehavior.Cascade);

        // The sample profile belongs to no account, so nobody can log in as its owner.
        builder.HasData(new Profile { Id = 1, VanityName = "ada", DisplayName = "Ada Lovelace" });
    }
}
