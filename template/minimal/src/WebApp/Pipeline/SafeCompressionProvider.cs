using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>
/// Keeps pages that may hold a secret from being compressed over HTTPS.
/// An attacker can work a secret out from the size of compressed responses: the BREACH attack.
/// </summary>
public class SafeCompressionProvider(IServiceProvider services, IOptions<ResponseCompressionOptions> options)
    : ResponseCompressionProvider(services, options)
{
    public override bool ShouldCompressResponse(HttpContext context)
    {
        var isSignedIn = context.User.Identity?.IsAuthenticated == true;

        // The framework marks a page "no-store" when it puts an antiforgery token in it.
        var isNoStore = context.Response.GetTypedHeaders().CacheControl?.NoStore == true;

        if (context.Request.IsHttps && (isSignedIn || isNoStore))
        {
            return false;
        }

        return base.ShouldCompressResponse(context);
    }
}
