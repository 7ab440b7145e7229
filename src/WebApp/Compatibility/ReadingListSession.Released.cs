using WebApp.Pipeline;

namespace WebApp.ReadingList;

public static partial class ReadingListSession
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddReadingList(this IServiceCollection services) => services
        .AddDistributedMemoryCache(memory => memory.SizeLimit = 16 * Limits.Megabyte)
        .AddSession(Configure);
}
