using Microsoft.Extensions.Logging.Abstractions;

namespace WebApp.Pipeline.Rewriting;

public sealed partial class ImportedRules
{
    [Obsolete("Get this class from dependency injection, or pass it a logger too.")]
    public ImportedRules(IConfiguration configuration, IWebHostEnvironment environment)
        : this(configuration, environment, NullLogger<ImportedRules>.Instance)
    {
    }

    /// <summary>Whether a plain GET of the path would be redirected, rewritten or refused.</summary>
    [Obsolete("Ask IReservedNames.IsReserved, which tries every registered rule.")]
    public bool Claim(string path) => this.Claims(path, HostEnvironment);
}
