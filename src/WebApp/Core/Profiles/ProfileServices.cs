using Microsoft.Extensions.DependencyInjection.Extensions;

namespace WebApp.Profiles;

internal static class ProfileServices
{
    public static void AddProfiles(this IServiceCollection services)
    {
        services.AddSingleton<ProfileQuery>();
        services.TryAddSingleton<IBioFormat, PlainBioFormat>();
    }
}
