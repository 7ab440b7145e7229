using System.Runtime.CompilerServices;
using Azure;
using Azure.Extensions.AspNetCore.Configuration.Secrets;
using Azure.Identity;
using Azure.Security.KeyVault.Secrets;

namespace WebApp.Hosting.Azure;

/// <summary>The vault's enabled secrets become settings, above every other source: <c>Site--PublicUrl</c> is <c>Site:PublicUrl</c>.</summary>
internal static class KeyVault
{
    public const string Key = "Hosting:KeyVault";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(ConfigurationManager settings, IServiceCollection services)
    {
        if (!Uri.TryCreate(settings[Key], UriKind.Absolute, out var vault) || vault.Scheme != Uri.UriSchemeHttps)
        {
            throw Settings.Wrong(Key, "must be the vault's https URL, such as https://NAME.vault.azure.net.");
        }

        try
        {
            var client = new SecretClient(vault, services.Credential(), services.Instance<SecretClientOptions>());
            settings.AddAzureKeyVault(client, new KeyVaultSecretManager());
        }
        catch (Exception failure) when (failure is RequestFailedException or AuthenticationFailedException or AggregateException)
        {
            throw Settings.Wrong(Key, $"names a vault that could not be read: {failure.Message}", failure);
        }
    }
}
