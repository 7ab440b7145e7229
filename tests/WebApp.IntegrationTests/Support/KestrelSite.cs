namespace WebApp.IntegrationTests.Support;

/// <summary>The site on a real loopback port, for what only a real server shows.</summary>
public sealed class KestrelSite : Site
{
    public KestrelSite() => UseKestrel(port: 0);

    public Uri Address
    {
        get
        {
            StartServer();
            return ClientOptions.BaseAddress;
        }
    }

    protected override Visitor Connect(string address) => new(Visitor.Sockets(), Address);
}
