namespace WebApp.ReadingList;

internal sealed class CacheFullException()
    : InvalidOperationException("The value was not stored, because the table CacheEntries is at its size limit.");
