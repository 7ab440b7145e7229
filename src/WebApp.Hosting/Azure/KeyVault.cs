using System.Runtime.CompilerServices;
using Azure.Extensions.AspNetCore.Configuration.Secrets;
using Azure.Security.KeyVault.Secrets;

namespace WebApp.Hosting.Azure;

/// <summary>
/// Reads the enabled secrets of an Azure Key Vault as settings, which win over every other source.
/// The secret <c>Site--PublicUrl</c> is the setting <c>Site:PublicUrl</c>.
/// </summary>
internal static class KeyVault
{
    public const string Key = "Hosting:KeyVault";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(ConfigurationManager settings, IServiceCollection services)
    {
        if (!Uri.TryCreate(settings[Key], UriKind.Absolute, out var vault) || vault.Scheme != "https")
        {
            throw Settings.Wrong(Key, "must be the vault's https URL, such as https://NAME.vault.azure.net.");
        }

        try
        {
            var credential = services.FindCredential();
            var clientOptions = services.FindInstance<SecretClientOptions>();
            var client = new SecretClient(vault, credential, clientOptions);
            settings.AddAzureKeyVault(client, new KeyVaultSecretManager());
        }
        catch (Exception failure) when (AzureAccess.IsFailedCall(failure))
        {
            throw Settings.Wrong(Key, $"names a vault that could not be read: {failure.Message}");
        }
    }
}
