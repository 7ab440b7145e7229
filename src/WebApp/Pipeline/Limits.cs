namespace WebApp.Pipeline;

/// <summary>How large a request may be, unless its endpoint says otherwise.</summary>
public static partial class Limits
{
    /// <summary>Room for a text of 100,000 characters when a form sends each as nine bytes.</summary>
    public const int MaxBodyBytes = 2 * Megabyte;

    internal const int Megabyte = 1024 * 1024;
}
