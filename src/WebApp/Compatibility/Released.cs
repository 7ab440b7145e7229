using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore.Infrastructure;
using WebApp.Data;

namespace WebApp;

/// <summary>
/// This folder keeps released names that the site does not call. An app made from the template does not get it.
/// </summary>
internal static class Released
{
    public const string SeeProgram = "Make the framework's own calls instead, as Program.cs does.";
    public const string Constructor = "Get this class from dependency injection, or call its primary constructor.";

    /// <summary>A service that a released constructor lacks, from the container that made its argument.</summary>
    public static T Service<T>(UserManager<SiteUser> users)
        where T : notnull => users.ServiceProvider.GetRequiredService<T>();

    /// <summary>Null if the context was made by hand. A pooled context cannot reach scoped services.</summary>
    public static T? Singleton<T>(SiteDb db)
        where T : class
    {
        var options = db.GetService<IDbContextOptions>().FindExtension<CoreOptionsExtension>();
        return options?.ApplicationServiceProvider?.GetService<T>();
    }
}
