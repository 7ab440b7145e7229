namespace Throughline.Packaging.Tests;

/// <summary>Runs tests that really fail, and reads what their runner reports.</summary>
public sealed class SeededFaultTests(FaultyShop shop) : IClassFixture<FaultyShop>
{
    public static TheoryData<Runner> Runners => new(Enum.GetValues<Runner>());

    /// <summary>Each failing test in ShopTests.cs, and the words that its failure must have.</summary>
    private Dictionary<string, string> Causes => new()
    {
        ["Route_constraint"] =
            $"/invoices/{{id:guid}} ({shop.PlaceOf("/invoices")}) came close, but \"2041\" is not a guid",
        ["Misspelt_path"] = "the path has \"prodcts\" where it has \"products\"",
        ["Wrong_method"] = "it takes GET, and the request was DELETE",
        ["Ambiguous_routes"] = "fit GET /reviews/5 equally well",
        ["File_not_served"] = "knows no content type for .ktx2",
        ["Redirect_loop"] = "redirected /sale to the same address",
        ["Host_not_allowed"] = "is for the host \"shop.example\", but AllowedHosts is \"localhost\"",
        ["Missing_parameter"] = "No value came in the query string for the parameter \"int page\"",
        ["Wrong_content_type"] = "it takes application/json, and got text/plain",
        ["Broken_json"] = "The JSON body could not be read at $.quantity (line 1, position 19)",
        ["Invalid_field"] = "Validation failed for Quantity (\"The field Quantity must be between 1 and 10.\")",
        ["No_antiforgery_token"] = "Antiforgery looked for the cookie shop-antiforgery, which did not come",
        ["Upload_over_the_limit"] = "The form is over the MultipartBodyLengthLimit of 1000",
        ["Unread_credentials"] = "An Authorization header came, but it does not start with \"Bearer \"",
        ["Missing_role"] = "The role \"Manager\" is required, and the user has \"Clerk\"",
        ["Missing_claim"] = "The claim \"department\" is required",
        ["Origin_not_allowed"] = "The listed origin \"http://localhost:5173/\" has a trailing slash",
        ["Inner_exception"] =
            $"({shop.PlaceOf("The disk is full")}), which says \"The receipt was not saved\". "
            + "An inner IOException says \"The disk is full\"",
        ["Missing_service"] = "which says \"No service for type 'IPriceList' has been registered\"",
        ["Request_timeout"] = "The request timed out: its limit is 50 ms",
        ["Refused_outgoing_call"] = $"The call GET {shop.WarehouseAddress}/stock failed with HttpRequestException",
    };

    [Theory]
    [MemberData(nameof(Runners))]
    public async Task Each_failure_names_its_own_cause_and_no_other(Runner runner)
    {
        var tests = await shop.TestAsync(runner);

        Assert.All(Causes.Keys, fault =>
        {
            var message = tests[fault].FailureMessage;
            var faultsNamed = Causes.Where(cause => message.Contains(cause.Value)).Select(cause => cause.Key);

            Assert.Equal("Failed", tests[fault].Outcome);
            Assert.True(faultsNamed.SequenceEqual([fault]), $"Expected only: {Causes[fault]}\n\n{message}");
        });
    }

    [Theory]
    [MemberData(nameof(Runners))]
    public async Task A_plain_assertion_gets_the_story_in_its_output(Runner runner)
    {
        var test = (await shop.TestAsync(runner))["Plain_assertion"];

        Assert.Equal("Failed", test.Outcome);
        Assert.Contains("NotFound", test.FailureMessage);
        Assert.Contains("GET /invoices/77", test.Output);
        Assert.Contains("\"77\" is not a guid", test.Output);
        Assert.DoesNotContain(Causes.Values, test.Output.Contains);
    }

    [Theory]
    [InlineData(Runner.Xunit, ".NET 10 in Development")]
    [InlineData(Runner.XunitInProduction, ".NET 10 in Production")]
    [InlineData(Runner.XunitOn8, ".NET 8 in Development")]
    [InlineData(Runner.XunitOn9, ".NET 9 in Development")]
    [InlineData(Runner.XunitOn11, ".NET 11 in Development")]
    [InlineData(Runner.NUnit, ".NET 10 in Development")]
    [InlineData(Runner.MSTest, ".NET 10 in Development")]
    public async Task A_healthy_request_passes_and_gets_no_story(Runner runner, string shopsAnswer)
    {
        var test = (await shop.TestAsync(runner))["Healthy_request"];

        Assert.Equal("Passed", test.Outcome);
        Assert.Contains(shopsAnswer, test.Output);
        Assert.DoesNotContain("GET /runtime", test.Output);
    }
}
