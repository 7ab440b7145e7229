using System.Security.Cryptography;
using Azure.Storage.Blobs;
using WebApp.Tests;

namespace WebApp.IntegrationTests.Hosting;

[Trait("Speed", "Slow")]
public sealed class BlobKeysTests
{
    [Fact]
    public async Task Instances_that_share_only_a_blob_accept_each_others_cookies()
    {
        using var folder = new TempFolder();
        var (port, key) = (Loopback.FreePort(), NewKey());
        var start = Command.Describe(Needs.Program("azurite-blob"),
        [
            "--blobHost", "127.0.0.1",
            "--blobPort", $"{port}",
            "--location", folder.Path,
            "--silent",
            "--disableTelemetry",
            "--skipApiVersionCheck",
        ]);
        start.Environment["AZURITE_ACCOUNTS"] = $"site:{key}";
        await using var azurite = new ChildProcess(start);
        await azurite.WaitForOutputAsync("successfully listens");

        await using var first = new Site { ["ConnectionStrings:AzureBlob"] = Account(port, key) };
        var author = await first.NewAuthorAsync();
        await using var second = first.SecondInstance();
        var moved = second.NewVisitor();
        moved.Cookies.Add(author.Cookies.GetAllCookies());

        Assert.True(await moved.IsSignedInAsync());
        Assert.False(Directory.Exists(first.Folder["keys"]));
        var blob = await new BlobClient(Account(port, key), "data-protection", "keys.xml").DownloadContentAsync();
        Assert.Contains("<key id=", blob.Value.Content.ToString());

        await using var refused = new Site { ["ConnectionStrings:AzureBlob"] = Account(port, NewKey()) };
        var failure = Assert.Throws<InvalidOperationException>(() => refused.NewVisitor());
        Assert.StartsWith("ConnectionStrings:AzureBlob names", failure.Message);
    }

    private static string NewKey() => Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    private static string Account(int port, string key) =>
        $"AccountName=site;AccountKey={key};BlobEndpoint=http://127.0.0.1:{port}/site";
}
