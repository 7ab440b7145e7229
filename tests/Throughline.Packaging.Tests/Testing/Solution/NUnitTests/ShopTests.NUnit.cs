public partial class ShopTests
{
    [Test]
    public async Task Plain_assertion()
    {
        var response = await CreateClient().GetAsync("/invoices/77");

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.OK));
    }

    private static void WriteOutput(string text) => TestContext.Out.WriteLine(text);
}
