using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace WebApp.ReadingList;

public static partial class ReadingListSession
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddReadingList(this IServiceCollection services)
    {
        services.TryAddSingleton<IDistributedCache, DatabaseCache>();
        return services.AddSession(Configure);
    }
}
