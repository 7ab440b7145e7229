using System.Runtime.CompilerServices;
using Azure;
using Azure.Identity;
using Azure.Storage.Blobs;
using Microsoft.AspNetCore.DataProtection;

namespace WebApp.Hosting.Azure;

/// <summary>Keeps the data-protection keys in one blob, which every instance reads.</summary>
internal static class BlobKeys
{
    public const string Key = "ConnectionStrings:AzureBlob";

    private const string Container = "data-protection";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(IConfiguration settings, IServiceCollection services)
    {
        var container = Account(settings[Key]!, services).GetBlobContainerClient(Container);
        try
        {
            // The key ring would only log a failure, and the site would start unable to sign anyone in.
            if (!container.Exists())
            {
                container.CreateIfNotExists();
            }
        }
        catch (Exception failure) when (failure is RequestFailedException or AuthenticationFailedException or AggregateException)
        {
            throw Settings.Wrong(Key, $"names an account whose '{Container}' container could not be opened: {failure.Message}", failure);
        }

        services.AddDataProtection().PersistKeysToAzureBlobStorage(container.GetBlobClient("keys.xml"));
    }

    private static BlobServiceClient Account(string setting, IServiceCollection services)
    {
        try
        {
            return setting.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
                ? new BlobServiceClient(new Uri(setting), services.Credential())
                : new BlobServiceClient(setting);
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw Settings.Wrong(Key, $"must be a storage connection string or the account's https URL: {failure.Message}");
        }
    }
}
