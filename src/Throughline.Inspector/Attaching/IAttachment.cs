namespace Throughline.Inspector.Attaching;

/// <summary>What a command adds to each host that the app builds.</summary>
internal interface IAttachment
{
    void AddToWebHost(IServiceCollection services);

    /// <summary>For a host that serves no requests, such as a worker's.</summary>
    void AddToOtherHost(IServiceCollection services);
}
