using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>
/// The size of a compressed HTTPS response can give away a secret inside it: the BREACH attack.
/// Whatever holds a secret says <c>no-store</c>, as every page with a CSRF token does, so that is the sign.
/// </summary>
internal sealed class SecretAwareCompressionProvider(
    IServiceProvider services, IOptions<ResponseCompressionOptions> options)
    : ResponseCompressionProvider(services, options)
{
    public override bool ShouldCompressResponse(HttpContext context)
    {
        var endpointInsists = context.Features.Get<IHttpsCompressionFeature>()?.Mode == HttpsCompressionMode.Compress;
        if (context.Request.IsHttps && HoldsASecret(context.Response) && !endpointInsists)
        {
            return false;
        }

        if (HasETagOfOtherBytes(context))
        {
            return false;
        }

        return base.ShouldCompressResponse(context);
    }

    // A strong ETag names exact bytes. It fits compressed ones only if it ends with their encoding.
    private bool HasETagOfOtherBytes(HttpContext context)
    {
        var tag = context.Response.Headers.ETag.ToString();
        var isStrong = tag.StartsWith('"');
        return isStrong
            && !tag.EndsWith($"-{GetCompressionProvider(context)?.EncodingName}\"", StringComparison.Ordinal);
    }

    private static bool HoldsASecret(HttpResponse response) =>
        response.GetTypedHeaders().CacheControl?.NoStore == true;
}
