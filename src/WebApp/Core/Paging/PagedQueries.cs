using Microsoft.EntityFrameworkCore;

namespace WebApp.Paging;

internal static class PagedQueries
{
    public const int PageSize = 20;
    public const int MaxPage = 100_000;

    /// <summary>One row more than fits tells whether there is a next page.</summary>
    public const int RowsToRead = PageSize + 1;

    /// <summary>Reads one page of an ordered query. The first page is number 1.</summary>
    public static async Task<ListPage<T>> ReadPageAsync<T>(
        this IQueryable<T> rows, int page, CancellationToken cancellation)
    {
        var items = await rows.Skip(RowsBefore(page)).Take(RowsToRead).ToListAsync(cancellation);
        return AsPage(items, page);
    }

    public static int RowsBefore(int page) => (page - 1) * PageSize;

    public static ListPage<T> AsPage<T>(List<T> items, int page)
    {
        var hasMore = items.Count > PageSize;
        if (hasMore)
        {
            items.RemoveAt(PageSize);
        }

        return new ListPage<T>(items, page, hasMore);
    }
}
