using System.Runtime.CompilerServices;
using Azure.Storage.Blobs;
using Microsoft.AspNetCore.DataProtection;

namespace WebApp.Hosting.Azure;

/// <summary>Keeps the data-protection keys in one blob, which every instance reads.</summary>
internal static class BlobKeys
{
    public const string Key = "ConnectionStrings:AzureBlob";

    private const string ContainerName = "data-protection";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(IConfiguration settings, IServiceCollection services)
    {
        var account = CreateClient(settings[Key]!, services);
        var container = account.GetBlobContainerClient(ContainerName);
        EnsureExists(container);

        services.AddDataProtection().PersistKeysToAzureBlobStorage(container.GetBlobClient("keys.xml"));
    }

    private static BlobServiceClient CreateClient(string setting, IServiceCollection services)
    {
        try
        {
            // A URL needs a credential beside it. A connection string holds its own.
            if (setting.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
            {
                return new BlobServiceClient(new Uri(setting), services.FindCredential());
            }

            return new BlobServiceClient(setting);
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw Settings.Wrong(
                Key, $"must be a storage connection string or the account's https URL: {failure.Message}");
        }
    }

    /// <summary>
    /// Stops start-up if the container cannot be opened. Data protection itself would only log that, and
    /// the site would start unable to sign anyone in.
    /// </summary>
    private static void EnsureExists(BlobContainerClient container)
    {
        try
        {
            if (!container.Exists())
            {
                container.CreateIfNotExists();
            }
        }
        catch (Exception failure) when (AzureAccess.IsFailedCall(failure))
        {
            var cause = $"names an account whose '{ContainerName}' container could not be opened";
            throw Settings.Wrong(Key, $"{cause}: {failure.Message}");
        }
    }
}
