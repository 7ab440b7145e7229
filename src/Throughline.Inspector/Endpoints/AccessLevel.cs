namespace Throughline.Inspector.Endpoints;

/// <summary>The values of <see cref="EndpointRow.Access"/>. A visitor is someone who has not signed in.</summary>
internal static class AccessLevel
{
    /// <summary>No authorization keeps a visitor out.</summary>
    public const string Anonymous = "anonymous";

    /// <summary>A visitor surely cannot reach it.</summary>
    public const string Protected = "protected";

    /// <summary>The app's own code decides, or the inspector could not look.</summary>
    public const string Unknown = "unknown";
}
