using System.Data;
using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;

namespace WebApp.IntegrationTests.Data;

/// <summary>A connection that outlives its request must hand nothing on to the next one.</summary>
public sealed class LastingConnectionTests : IClassFixture<Site>
{
    private readonly Site _site;

    public LastingConnectionTests(Site site)
    {
        Assert.SkipWhen(PostgresDatabase.IsForEverySite, "These are SQLite's.");
        _site = site;
    }

    [Fact]
    public async Task It_stays_open_between_requests_and_closes_with_the_site()
    {
        var site = new Site();
        DbConnection connection;
        await using (var request = site.Services.CreateAsyncScope())
        {
            var db = request.ServiceProvider.GetRequiredService<SiteDb>();
            await db.Roles.CountAsync();
            connection = db.Database.GetDbConnection();
        }

        Assert.Equal(ConnectionState.Open, connection.State);
        await site.DisposeAsync();
        await Eventually.TrueAsync(() => Task.FromResult(connection.State == ConnectionState.Closed), "closed");
    }

    [Fact]
    public async Task A_request_that_outlasts_the_site_keeps_its_connection_until_it_ends()
    {
        var site = new Site();
        await Task.WhenAll(site.NewAuthorAsync(), site.NewAuthorAsync());
        var request = site.Services.CreateAsyncScope();
        var db = request.ServiceProvider.GetRequiredService<SiteDb>();
        var connection = db.Database.GetDbConnection();
        await db.Roles.CountAsync();
        await using (var rows = db.Users.AsAsyncEnumerable().GetAsyncEnumerator())
        {
            Assert.True(await rows.MoveNextAsync());

            await site.DisposeAsync();

            Assert.Equal(ConnectionState.Open, connection.State);
            Assert.True(await rows.MoveNextAsync());
        }

        await request.DisposeAsync();
        await Eventually.TrueAsync(() => Task.FromResult(connection.State == ConnectionState.Closed), "closed");
    }

    [Fact]
    public async Task A_repeated_query_takes_new_values_and_sees_other_writers()
    {
        await using var db = NewContext();
        foreach (var name in new[] { Unique.Word(), Unique.Word() })
        {
            Assert.False(await HasRoleAsync(db, name));
            await AddRoleAsync(name);
            Assert.True(await HasRoleAsync(db, name));
        }
    }

    [Fact]
    public async Task A_repeated_query_joins_a_transaction_and_leaves_it()
    {
        var name = Unique.Word();
        await using var db = NewContext();
        Assert.False(await HasRoleAsync(db, name));

        await using (await db.Database.BeginTransactionAsync())
        {
            db.Roles.Add(new(name));
            await db.SaveChangesAsync();
            Assert.True(await HasRoleAsync(db, name));
        }

        Assert.False(await HasRoleAsync(db, name));
    }

    [Fact]
    public async Task A_query_can_run_inside_a_loop_over_its_own_rows()
    {
        await AddRoleAsync(Unique.Word());
        await AddRoleAsync(Unique.Word());
        await using var db = NewContext();
        var names = db.Roles.OrderBy(role => role.Id).Select(role => role.Name);
        var expected = await names.ToListAsync();

        List<string?> read = [];
        await foreach (var name in names.AsAsyncEnumerable())
        {
            read.Add(name);
            Assert.Equal(expected, await names.ToListAsync());
        }

        Assert.Equal(expected, read);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task What_a_request_left_unfinished_does_not_hide_later_writes(bool leavesTransaction)
    {
        await AddRoleAsync(Unique.Word());
        await using var db = NewContext();
        var connection = db.Database.GetDbConnection();
        Assert.True(await db.Roles.AnyAsync());
        if (leavesTransaction)
        {
            await connection.BeginTransactionAsync();
        }
        else
        {
            Assert.True(await db.Roles.AsAsyncEnumerable().GetAsyncEnumerator().MoveNextAsync());
        }

        // As the pool does when it takes the context back.
        await connection.CloseAsync();

        var name = Unique.Word();
        await AddRoleAsync(name);
        Assert.True(await HasRoleAsync(db, name));
    }

    [Theory]
    [InlineData(100, ConnectionState.Open)]
    [InlineData(101, ConnectionState.Closed)]
    public async Task Queries_that_never_repeat_are_not_kept_for_ever(int queries, ConnectionState expected)
    {
        await using var db = NewContext();
        for (var number = 0; number < queries; number++)
        {
            await db.Roles.TagWith($"Query {number}").AnyAsync();
        }

        var connection = db.Database.GetDbConnection();
        await connection.CloseAsync();
        Assert.Equal(expected, connection.State);
    }

    [Fact]
    public async Task The_sql_functions_that_EF_Core_adds_are_there()
    {
        var name = Unique.Word();
        await AddRoleAsync(name);
        await using var db = NewContext();

        Assert.True(await db.Roles.AnyAsync(role => Regex.IsMatch(role.Name!, name)));
    }

    private static Task<bool> HasRoleAsync(SqliteDb db, string name) => db.Roles.AnyAsync(role => role.Name == name);

    private SqliteDb NewContext() => new(_site.Services.GetRequiredService<DbContextOptions<SqliteDb>>());

    private async Task AddRoleAsync(string name)
    {
        await using var db = NewContext();
        db.Roles.Add(new(name));
        await db.SaveChangesAsync();
    }
}
