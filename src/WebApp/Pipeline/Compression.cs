using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

public static class Compression
{
    public static IServiceCollection AddCompression(this IServiceCollection services)
    {
        services.AddSingleton<IResponseCompressionProvider, SecretAwareProvider>();
        return services.AddResponseCompression(compression =>
        {
            compression.EnableForHttps = true;
            compression.Providers.Add<BrotliCompressionProvider>();
            compression.Providers.Add<GzipCompressionProvider>();
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "application/atom+xml"];
        });
    }

    /// <summary>
    /// The size of a compressed HTTPS response can give away a secret inside it (BREACH). Whatever holds a secret
    /// says <c>no-store</c>, as antiforgery does for every page with a token, so that is the sign to leave it alone.
    /// </summary>
    private sealed class SecretAwareProvider(IServiceProvider services, IOptions<ResponseCompressionOptions> options)
        : ResponseCompressionProvider(services, options)
    {
        public override bool ShouldCompressResponse(HttpContext context) =>
            !(context.Request.IsHttps && context.Response.GetTypedHeaders().CacheControl is { NoStore: true })
            && base.ShouldCompressResponse(context);
    }
}
