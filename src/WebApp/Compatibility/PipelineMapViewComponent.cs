using Microsoft.Extensions.Hosting.Internal;

namespace WebApp.Guide;

public sealed partial class PipelineMapViewComponent
{
    /// <summary>Draws the stages that run in Production with the default settings.</summary>
    [Obsolete(Released.Constructor)]
    public PipelineMapViewComponent()
        : this(new HostingEnvironment { EnvironmentName = Environments.Production }, new ConfigurationBuilder().Build())
    {
    }
}
