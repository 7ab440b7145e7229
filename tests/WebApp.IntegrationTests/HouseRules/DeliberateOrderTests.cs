using Throughline.Inspector;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>
/// The site must not start by advising against itself. Its reasons are in Pipeline/DeliberateOrders.cs.
/// </summary>
public sealed class DeliberateOrderTests
{
    [Fact]
    public async Task Every_note_on_the_order_comes_with_the_sites_reason()
    {
        await using var whole = new Site { Environment = "Development", ["https_port"] = "443" };

        var notes = whole.Services.GetPipelineFindings(FindingSeverity.Note);

        Assert.NotEmpty(notes);
        Assert.Empty(notes.Where(note => note.Reason is null).Select(note => note.ToString()));
    }
}
