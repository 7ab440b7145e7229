using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Pipeline.Rewriting;

public sealed partial class ReservedNames
{
    [Obsolete(Released.Constructor)]
    public ReservedNames(EndpointDataSource endpoints, ImportedRules imported)
        : this(endpoints, [imported], imported.HostEnvironment)
    {
    }

    /// <summary>
    /// For the container. It refuses to choose between constructors unless one has every parameter of the others.
    /// </summary>
    [Obsolete(Released.Constructor)]
    public ReservedNames(
        EndpointDataSource endpoints, ImportedRules imported, IEnumerable<IRule> rules, IWebHostEnvironment environment)
        : this(endpoints, rules, environment)
    {
    }
}
