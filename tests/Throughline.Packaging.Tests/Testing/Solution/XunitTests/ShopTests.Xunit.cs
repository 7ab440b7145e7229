public partial class ShopTests
{
    [Fact]
    public async Task Plain_assertion()
    {
        var response = await CreateClient().GetAsync("/invoices/77");

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    private static void WriteOutput(string text) => TestContext.Current.TestOutputHelper?.WriteLine(text);
}
