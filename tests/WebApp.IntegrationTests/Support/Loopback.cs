using System.Collections.Concurrent;
using System.Net.Sockets;

namespace WebApp.IntegrationTests.Support;

public static class Loopback
{
    // From 32768 up, the system gives ports to any socket that asks, so one could be gone before our server starts.
    private const int FirstPort = 21000;
    private const int LastPort = 32767;

    private static readonly ConcurrentBag<Socket> Claims = [];

    /// <summary>
    /// A port for a server that cannot choose its own. No other test gets it, even one in another process.
    /// </summary>
    public static int FreePort()
    {
        for (var port = FirstPort; port <= LastPort; port++)
        {
            // Only one socket can hold a UDP port, and it leaves the TCP port of that number to the server.
            if (TryBind(SocketType.Dgram, port) is not { } claim)
            {
                continue;
            }

            Claims.Add(claim);
            using var trial = TryBind(SocketType.Stream, port);
            if (trial is not null)
            {
                return port;
            }
        }

        throw new InvalidOperationException($"No port from {FirstPort} to {LastPort} is free.");
    }

    private static Socket? TryBind(SocketType type, int port)
    {
        var protocol = type == SocketType.Stream ? ProtocolType.Tcp : ProtocolType.Udp;
        var socket = new Socket(AddressFamily.InterNetwork, type, protocol);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            return null;
        }
    }
}
