using System.Xml;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;

namespace WebApp.Data;

/// <summary>The files that hold data protection's keys. A single broken one fails every form.</summary>
internal sealed class KeyFiles(IOptions<KeyManagementOptions> options) : IHealthCheck
{
    /// <summary>Keeps the keys in the data directory, unless something else has been chosen to hold them.</summary>
    public static void Configure(KeyManagementOptions keys, DataDirectory data, ILoggerFactory logs) =>
        keys.XmlRepository ??= new FileSystemXmlRepository(new DirectoryInfo(data["keys"]), logs);

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        Check();
        return Task.FromResult(HealthCheckResult.Healthy());
    }

    public void Check()
    {
        if (options.Value.XmlRepository is not FileSystemXmlRepository files)
        {
            return;
        }

        var folder = PrivateFiles.CreateFolder(files.Directory.FullName);
        PrivateFiles.RequireWritable(folder.FullName);
        foreach (var file in folder.EnumerateFiles("*.xml"))
        {
            try
            {
                using var content = file.OpenRead();
                XElement.Load(content);
            }
            catch (XmlException cause)
            {
                throw new SetupException(
                    $"Data:Directory: the key file '{file.FullName}' is damaged. Restore it from a backup, "
                    + $"or delete it, which signs out those who used it. {cause.Message}",
                    cause);
            }
        }
    }
}
