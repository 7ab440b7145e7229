namespace WebApp.IntegrationTests;

/// <summary>Tests that run at the same moment start servers of their own, so no two may get one port.</summary>
public sealed class LoopbackTests
{
    [Fact]
    public void No_port_is_given_twice_or_comes_from_those_that_the_system_gives_out()
    {
        var ports = Enumerable.Range(0, 20).AsParallel().Select(_ => Loopback.FreePort()).ToList();

        Assert.Distinct(ports);
        Assert.All(ports, port => Assert.InRange(port, 1024, 32767));
    }
}
