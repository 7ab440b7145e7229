using System.IO.Compression;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Throughline.Inspector.Lab;

/// <summary>What the learner can send: a request, or a few in a row where the first sets the scene.</summary>
internal sealed record Scenario(string Id, string Label, params LabRequest[] Requests)
{
    public const string Visitor = "visitor";

    private const string Origin = "Origin: https://friend.example";
    private const string AcceptGzip = "Accept-Encoding: gzip";

    public static IReadOnlyList<string> Users { get; } = [Visitor, "alice", "bob"];

    public static IReadOnlyDictionary<string, Scenario> All { get; } = new Scenario[]
    {
        new("hello", "GET /hello", new LabRequest("/hello")),
        new("hello-twice", "GET /hello twice", new LabRequest("/hello"), new LabRequest("/hello")),
        new("hello-cors", "GET /hello from another origin", new LabRequest("/hello", Origin)),
        new("private", "GET /private", new LabRequest("/private")),
        new("second-scheme", "GET /orders, whose policy names a scheme", new LabRequest("/orders")),
        new("login", "GET /login", new LabRequest("/login")),
        new("missing", "GET /missing", new LabRequest("/missing")),
        new("probe", "GET /health over plain HTTP", new LabRequest("/health") { Scheme = "http" }),
        new("throw", "GET /throw", new LabRequest("/throw")),
        new("throw-then-log", "GET /throw, then read the log", new LabRequest("/throw"), new LabRequest("/log")),
        new("slow", "GET /slow", new LabRequest("/slow")),
        new("spanish", "GET /es/greeting", new LabRequest("/es/greeting")),
        new("old", "GET /old, rewritten to /hello", new LabRequest("/old")),
        new("docs", "GET /docs, rewritten to /private", new LabRequest("/docs")),
        new("folder", "GET /, a folder with index.html", new LabRequest("/")),
        new("file", "GET /site.css", new LabRequest("/site.css", AcceptGzip, Origin)),
        new("file-http", "GET /site.css over plain HTTP", new LabRequest("/site.css") { Scheme = "http" }),
        new("file-under-base", "GET /shop/site.css", new LabRequest("/shop/site.css")),
        new("proxied", "GET /hello through a proxy that ends TLS", ThroughProxy("/hello")),
        new("proxied-scheme", "GET /scheme through a proxy that ends TLS", ThroughProxy("/scheme")),
        new("callback", "GET /signin through a proxy that ends TLS", ThroughProxy("/signin")),
        new("callback-under-base", "GET /shop/signin", new LabRequest("/shop/signin")),
        new("socket", "GET /hello as a WebSocket handshake", SocketHandshake("/hello")),
        new("override", "POST /item as DELETE",
            new LabRequest("/item", "X-HTTP-Method-Override: DELETE") { Method = "POST" }),
        new("certificate", "GET /hello with a forwarded client certificate",
            new LabRequest("/hello", $"X-Client-Cert: {NewCertificate()}")),
        new("gzip-form", "POST a form, compressed", CompressedForm("/hello")),
        new("form", "GET /form, then POST it",
            new LabRequest("/form"),
            new LabRequest("/form") { Method = "POST", PostsToken = true }),
        new("form-cors", "GET /form, then POST it, from another origin",
            new LabRequest("/form", Origin),
            new LabRequest("/form", Origin, "Sec-Fetch-Site: cross-site") { Method = "POST", PostsToken = true }),
        new("open", "GET /open from another origin", new LabRequest("/open", Origin)),
        new("private-cors", "GET /private from another origin", new LabRequest("/private", Origin)),
        new("public-twice", "GET /public twice from another origin",
            new LabRequest("/public", Origin),
            new LabRequest("/public", Origin)),
        new("cached-twice", "GET /cached as a visitor, then as the user",
            new LabRequest("/cached") { User = Visitor },
            new LabRequest("/cached")),
        new("cached-encodings", "GET /cached with gzip, then without",
            new LabRequest("/cached", AcceptGzip),
            new LabRequest("/cached")),
        new("report", "GET /report with its key, then without",
            new LabRequest("/report", "X-Api-Key: letmein"),
            new LabRequest("/report")),
        new("limited-twice", "GET /limited twice",
            new LabRequest("/limited", Origin),
            new LabRequest("/limited", Origin)),
        new("limited-users", "GET /limited as bob, then as the user",
            new LabRequest("/limited") { User = "bob" },
            new LabRequest("/limited")),
        new("limited-clients", "GET /limited from two proxied clients",
            new LabRequest("/limited", "X-Forwarded-For: 203.0.113.1"),
            new LabRequest("/limited", "X-Forwarded-For: 203.0.113.2")),
    }.ToDictionary(scenario => scenario.Id);

    /// <summary>The proxy took the request over HTTPS, and passes it on over plain HTTP.</summary>
    private static LabRequest ThroughProxy(string path) =>
        new(path, "X-Forwarded-Proto: https") { Scheme = "http" };

    private static LabRequest SocketHandshake(string path) => new(
        path,
        "Connection: Upgrade",
        "Upgrade: websocket",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");

    private static LabRequest CompressedForm(string path) =>
        new(path, "Content-Type: application/x-www-form-urlencoded", "Content-Encoding: gzip")
        {
            Method = "POST",
            Body = Gzip("text=Hi"u8),
        };

    /// <summary>A self-signed certificate for alice, in Base64, as a proxy would forward it.</summary>
    private static string NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var signer = X509SignatureGenerator.CreateForECDsa(key);
        var request = new CertificateRequest("CN=alice", key, HashAlgorithmName.SHA256);
        using var certificate = request.Create(
            request.SubjectName,
            signer,
            notBefore: DateTimeOffset.UnixEpoch,
            notAfter: DateTimeOffset.UnixEpoch.AddYears(100),
            serialNumber: [1]);
        return Convert.ToBase64String(certificate.RawData);
    }

    private static byte[] Gzip(ReadOnlySpan<byte> text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(text);
        }

        return bytes.ToArray();
    }
}
