namespace Throughline.Testing;

/// <summary>One of the app's endpoints. It prints as <c>GET /orders/{id}</c>.</summary>
public sealed class PipelineEndpoint
{
    internal PipelineEndpoint(IReadOnlyList<string> methods, string route, string handler, IReadOnlyList<string> hosts)
    {
        Methods = methods;
        Route = route;
        Handler = handler;
        Hosts = hosts;
    }

    /// <summary>The methods that it takes. Empty if it takes any.</summary>
    public IReadOnlyList<string> Methods { get; }

    /// <summary>Its route, as <c>throughline routes</c> prints it. It starts with a slash.</summary>
    public string Route { get; }

    /// <summary>The code that handles it, such as <c>OrdersController.Delete</c>.</summary>
    public string Handler { get; }

    /// <summary>The hosts that it requires. Empty if it takes any.</summary>
    internal IReadOnlyList<string> Hosts { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{(Methods.Count == 0 ? "ANY" : string.Join(", ", Methods))} {Route}";
}
