using Microsoft.Extensions.DependencyInjection.Extensions;
using WebApp.Accounts;
using WebApp.Errors;

namespace WebApp.Profiles;

internal static class ProfileServices
{
    public static void AddProfiles(this IServiceCollection services)
    {
        services.AddSingleton<ProfileQuery>();
        services.TryAddSingleton<IBioFormat, PlainBioFormat>();
        services.Configure<ErrorPageOptions>(HandBackUnsavedBio);
    }

    private static void HandBackUnsavedBio(ErrorPageOptions errors) => errors.OtherForms.Add(new HandedBackForm(
        nameof(ProfileForm.Bio),
        [(nameof(ProfileForm.DisplayName), "Display name"), (nameof(ProfileForm.VanityUrl), "Vanity URL")]));
}
