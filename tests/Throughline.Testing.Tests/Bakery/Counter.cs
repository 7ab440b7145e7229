using System.Text;
using Grpc.Core;

namespace BakeryApp;

/// <summary>A gRPC service whose messages are plain text, so that it needs no .proto file.</summary>
[BindServiceMethod(typeof(Counter), nameof(Bind))]
public class Counter
{
    private static readonly Marshaller<string> Text = new(Encoding.UTF8.GetBytes, Encoding.UTF8.GetString);

    public static Method<string, string> OrderMethod { get; } =
        new(MethodType.DuplexStreaming, nameof(Counter), nameof(Order), Text, Text);

    /// <summary>ASP.NET Core needs no handler here. It finds <see cref="Order"/> by its name.</summary>
    public static void Bind(ServiceBinderBase binder, Counter? _) =>
        binder.AddMethod(OrderMethod, (DuplexStreamingServerMethod<string, string>?)null);

    public virtual async Task Order(
        IAsyncStreamReader<string> orders, IServerStreamWriter<string> answers, ServerCallContext context)
    {
        await foreach (var order in orders.ReadAllAsync(context.CancellationToken))
        {
            await answers.WriteAsync($"One {order}", context.CancellationToken);
        }
    }
}
