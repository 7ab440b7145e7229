namespace WebApp.Pipeline;

public sealed class RequestLogOptions
{
    /// <summary>Whether lines name the client's address, which is personal data in many places.</summary>
    public bool IncludeClientAddress { get; set; } = true;

    /// <summary>A request that takes longer gets a warning.</summary>
    public int SlowMilliseconds { get; set; } = 1000;
}
