using Microsoft.AspNetCore.Authorization;
using Throughline.Inspector.Snapshots;

namespace Throughline.Inspector.Tests.Snapshots;

/// <summary>Takes snapshots of two real apps, and compares them.</summary>
public class SnapshotTests
{
    [Fact]
    public async Task A_guard_that_was_dropped_comes_before_every_other_difference()
    {
        var before = await SnapshotOfAsync(app =>
        {
            app.UseCors();
            app.UseAuthentication();
            app.UseAuthorization();
            app.MapGet("/about", () => "About");
            app.MapDelete("/orders/{id}", (int id) => "Deleted").RequireAuthorization();
        });
        var after = await SnapshotOfAsync(app =>
        {
            app.UseAuthentication();
            app.UseAuthorization();
            app.UseCors();
            app.MapDelete("/orders/{id}", (int id) => "Deleted");
        });

        Assert.Collection(
            Sentences(before, after),
            sentence => Assert.StartsWith("DELETE /orders/{id} is now open to visitors.", sentence),
            sentence => Assert.Equal("Cors moved below Authorization.", sentence),
            sentence => Assert.Equal("GET /about is gone.", sentence));
    }

    [Fact]
    public async Task A_refactoring_leaves_the_text_as_it_was()
    {
        var before = await SnapshotOfAsync(app =>
        {
            app.Use((context, next) => next(context));
            app.MapGet("/shop/orders", [Authorize] () => "Orders");
            app.MapGet("/about", () => "About");
        });
        var after = await SnapshotOfAsync(app =>
        {
            app.Use((context, next) => next(context));
            app.MapGet("/about", About);
            app.MapGroup("/shop").RequireAuthorization().MapGet("/orders", () => "Orders");
        });

        Assert.Contains("GET /shop/orders\n  access: protected\n", before.ToString());
        Assert.Equal(before.ToString(), after.ToString());
        Assert.DoesNotContain(".cs", after.ToString());

        static string About() => "About";
    }

    [Fact]
    public async Task A_guard_is_missed_even_if_the_parameter_was_renamed_and_the_methods_widened()
    {
        var before = await SnapshotOfAsync(app => app.MapGet("/orders/{id}", () => "Order").RequireAuthorization());
        var after = await SnapshotOfAsync(app => app.Map("/Orders/{number}", () => "Order"));

        Assert.Collection(
            Sentences(before, after),
            sentence => Assert.StartsWith("GET /Orders/{number} is now open to visitors.", sentence),
            sentence =>
                Assert.Equal("/Orders/{number}, for any other method, is new, and open to visitors.", sentence));
    }

    [Fact]
    public async Task A_changed_role_is_told_with_both_values()
    {
        var before = await SnapshotOfAsync(app => app.MapGet("/pay", [Authorize(Roles = "Admin")] () => "Paid"));
        var after = await SnapshotOfAsync(app => app.MapGet("/pay", [Authorize(Roles = "Staff")] () => "Paid"));

        Assert.Matches("^GET /pay now requires .*Staff.* It required .*Admin", Assert.Single(Sentences(before, after)));
    }

    [Fact]
    public async Task The_hash_in_the_address_of_Blazors_list_of_assets_is_left_out()
    {
        var snapshot = await SnapshotOfAsync(app => app.MapGet("/_framework/resource-collection.cPVwC.js", () => ""));

        Assert.Equal("/{static assets}", Assert.Single(snapshot.Endpoints).Address);
    }

    private static async Task<Snapshot> SnapshotOfAsync(Action<WebApplication> pipeline)
    {
        await using var app = await SmallApp.StartInspectedAsync(pipeline, services => services.AddCors());
        var inspection = app.Services.GetRequiredService<Inspection>();
        var text = Snapshot.Of(inspection.Stages, inspection.ListEndpoints()).ToString();
        return Snapshot.Parse(text);
    }

    private static IEnumerable<string> Sentences(Snapshot before, Snapshot after) =>
        SnapshotComparison.Compare(before, after).Select(difference => difference.Sentence);
}
