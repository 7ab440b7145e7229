[assembly: Parallelize(Scope = ExecutionScope.MethodLevel)]

[TestClass]
public partial class ShopTests
{
    [TestMethod]
    public async Task Plain_assertion()
    {
        var response = await CreateClient().GetAsync("/invoices/77");

        Assert.AreEqual(HttpStatusCode.OK, response.StatusCode);
    }

    private static void WriteOutput(string text) => Console.WriteLine(text);
}
