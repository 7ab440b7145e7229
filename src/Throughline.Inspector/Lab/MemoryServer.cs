using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Inspector.Lab;

/// <summary>A server with no socket. Like Kestrel, it locks the headers when the response starts and answers an exception with an empty 500.</summary>
internal sealed class MemoryServer : IServer
{
    private Func<IFeatureCollection, Response, Task>? _process;

    public IFeatureCollection Features { get; } = new FeatureCollection();

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        _process = async (features, response) =>
        {
            var context = application.CreateContext(features);
            try
            {
                await application.ProcessRequestAsync(context);
                await response.CompleteAsync();
            }
            catch (Exception thrown)
            {
                response.Fail(thrown);
            }

            await response.RunCompletedAsync();
            application.DisposeContext(context, response.Failure);
        };
        return Task.CompletedTask;
    }

    public async Task<Response> SendAsync(HttpRequestFeature request, CancellationToken cancellation)
    {
        var response = new Response();
        var features = new FeatureCollection();
        features.Set<IHttpRequestFeature>(request);
        features.Set<IHttpRequestBodyDetectionFeature>(new BodyDetection(request.Body.Length > 0));
        features.Set<IHttpUpgradeFeature>(new Upgrade(request.Headers.Upgrade.Count > 0));
        features.Set<IHttpConnectionFeature>(new HttpConnectionFeature { RemoteIpAddress = IPAddress.Loopback });
        features.Set<IHttpRequestLifetimeFeature>(new HttpRequestLifetimeFeature { RequestAborted = cancellation });
        features.Set<IHttpResponseFeature>(response);
        features.Set<IHttpResponseBodyFeature>(response.BodyFeature);
        await _process!(features, response);
        return response;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
    }

    private sealed record BodyDetection(bool CanHaveBody) : IHttpRequestBodyDetectionFeature;

    /// <summary>Enough for a handshake to be recognized. No part of the lab accepts one.</summary>
    private sealed record Upgrade(bool IsUpgradableRequest) : IHttpUpgradeFeature
    {
        public Task<Stream> UpgradeAsync() => throw new NotSupportedException();
    }

    internal sealed class Response : HttpResponseFeature
    {
        private readonly Stack<Func<Task>> _starting = new();
        private readonly Stack<Func<Task>> _completed = new();
        private bool _started;

        public Response() => BodyFeature = new StreamResponseBodyFeature(Body = new StartingStream(this));

        public StreamResponseBodyFeature BodyFeature { get; }

        public override bool HasStarted => _started;

        public Exception? Failure { get; private set; }

        public byte[] Bytes => ((MemoryStream)Body).ToArray();

        public override void OnStarting(Func<object, Task> callback, object state) => _starting.Push(() => callback(state));

        public override void OnCompleted(Func<object, Task> callback, object state) => _completed.Push(() => callback(state));

        public async Task CompleteAsync()
        {
            await BodyFeature.CompleteAsync();
            await StartAsync();
        }

        public void Fail(Exception thrown)
        {
            Failure = thrown;
            if (!_started)
            {
                (StatusCode, Headers) = (StatusCodes.Status500InternalServerError, new HeaderDictionary());
            }
        }

        public Task RunCompletedAsync() => RunAsync(_completed);

        private static async Task RunAsync(Stack<Func<Task>> callbacks)
        {
            while (callbacks.TryPop(out var callback))
            {
                await callback();
            }
        }

        private async Task StartAsync()
        {
            await RunAsync(_starting);
            _started = ((HeaderDictionary)Headers).IsReadOnly = true;
        }

        private sealed class StartingStream(Response response) : MemoryStream
        {
            public override bool CanSeek => false;

            public override Task FlushAsync(CancellationToken cancellationToken) => response.StartAsync();

            public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
                WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

            public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
            {
                await response.StartAsync();
                Write(buffer.Span);
            }
        }
    }
}
