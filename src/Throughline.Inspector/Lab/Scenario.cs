using System.IO.Compression;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Throughline.Inspector.Lab;

/// <summary>One request from the lab's client, which connects over HTTPS unless told otherwise.</summary>
internal sealed record LabRequest(string Path, params string[] Headers)
{
    public string Method { get; init; } = "GET";

    public string Scheme { get; init; } = "https";

    public byte[] Body { get; init; } = [];

    /// <summary>Who sends it, if not the user that the learner chose.</summary>
    public string? User { get; init; }

    /// <summary>Posts a form with the antiforgery token that the previous response held.</summary>
    public bool PostsToken { get; init; }
}

/// <summary>What the learner can send: a request, or a few in a row where the first sets the scene.</summary>
internal sealed record Scenario(string Id, string Label, params LabRequest[] Requests)
{
    public const string Visitor = "visitor";

    private const string Origin = "Origin: https://friend.example";

    public static IReadOnlyList<string> Users { get; } = [Visitor, "alice", "bob"];

    public static IReadOnlyDictionary<string, Scenario> All { get; } = new Scenario[]
    {
        new("hello", "GET /hello", new LabRequest("/hello")),
        new("private", "GET /private", new LabRequest("/private")),
        new("throw", "GET /throw", new LabRequest("/throw")),
        new("slow", "GET /slow", new LabRequest("/slow")),
        new("spanish", "GET /es/greeting", new LabRequest("/es/greeting")),
        new("old", "GET /old, rewritten to /hello", new LabRequest("/old")),
        new("docs", "GET /docs, rewritten to /private", new LabRequest("/docs")),
        new("folder", "GET /, a folder with index.html", new LabRequest("/")),
        new("file", "GET /site.css", new LabRequest("/site.css", "Accept-Encoding: gzip", Origin)),
        new("file-http", "GET /site.css over plain HTTP", new LabRequest("/site.css") { Scheme = "http" }),
        new("file-under-base", "GET /shop/site.css", new LabRequest("/shop/site.css")),
        new("proxied", "GET /hello through a proxy that ends TLS", new LabRequest("/hello", "X-Forwarded-Proto: https") { Scheme = "http" }),
        new("proxied-scheme", "GET /scheme through a proxy that ends TLS", new LabRequest("/scheme", "X-Forwarded-Proto: https") { Scheme = "http" }),
        new("callback", "GET /signin through a proxy that ends TLS", new LabRequest("/signin", "X-Forwarded-Proto: https") { Scheme = "http" }),
        new("callback-under-base", "GET /shop/signin", new LabRequest("/shop/signin")),
        new("socket", "GET /hello as a WebSocket handshake", new LabRequest(
            "/hello", "Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")),
        new("override", "POST /item as DELETE", new LabRequest("/item", "X-HTTP-Method-Override: DELETE") { Method = "POST" }),
        new("certificate", "GET /hello with a forwarded client certificate", new LabRequest("/hello", $"X-Client-Cert: {NewCertificate()}")),
        new("gzip-form", "POST a form, compressed", new LabRequest("/hello", "Content-Type: application/x-www-form-urlencoded", "Content-Encoding: gzip")
        {
            Method = "POST",
            Body = Gzip("text=Hi"u8),
        }),
        new("form", "GET /form, then POST it", new("/form"), new("/form") { Method = "POST", PostsToken = true }),
        new("open", "GET /open from another origin", new LabRequest("/open", Origin)),
        new("private-cors", "GET /private from another origin", new LabRequest("/private", Origin)),
        new("public-twice", "GET /public twice from another origin", new("/public", Origin), new("/public", Origin)),
        new("cached-twice", "GET /cached as a visitor, then as the user", new("/cached") { User = Visitor }, new("/cached")),
        new("cached-encodings", "GET /cached with gzip, then without", new("/cached", "Accept-Encoding: gzip"), new("/cached")),
        new("report", "GET /report with its key, then without", new("/report", "X-Api-Key: letmein"), new("/report")),
        new("limited-twice", "GET /limited twice", new("/limited", Origin), new("/limited", Origin)),
        new("limited-users", "GET /limited as bob, then as the user", new("/limited") { User = "bob" }, new("/limited")),
        new("limited-clients", "GET /limited from two proxied clients", new("/limited", "X-Forwarded-For: 203.0.113.1"), new("/limited", "X-Forwarded-For: 203.0.113.2")),
    }.ToDictionary(scenario => scenario.Id);

    private static string NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var signer = X509SignatureGenerator.CreateForECDsa(key);
        var request = new CertificateRequest("CN=alice", key, HashAlgorithmName.SHA256);
        using var certificate = request.Create(request.SubjectName, signer, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddYears(100), [1]);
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
