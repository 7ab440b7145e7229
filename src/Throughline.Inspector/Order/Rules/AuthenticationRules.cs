using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Order.Model;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What authentication needs above it, and what must wait for it to find the user.</summary>
internal static class AuthenticationRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. pipeline.ReportBefore(Catalog.AuthenticationBeforePathBase).Where(_ => pipeline.SignIn.IsExternal),
        .. pipeline.ReportBefore(Catalog.CertificateForwardingLate).Where(_ => pipeline.SignIn.UsesCertificates),
        .. pipeline.ReportOnlyBefore(Catalog.AntiforgeryBeforeAuthentication).Where(_ => TokensHaveUser(pipeline)),
        .. pipeline.ReportOnlyBefore(Catalog.RateLimiterBeforeAuthentication).Where(_ => LimitsByUser(pipeline)),
    ];

    private static bool TokensHaveUser(FlatPipeline pipeline) =>
        pipeline.Endpoints.Exists(endpoint => endpoint.ValidatesTokens()) && pipeline.SignIn.HasDefaultScheme;

    private static bool LimitsByUser(FlatPipeline pipeline) =>
        pipeline.CallbacksIn(pipeline.Options<RateLimiterOptions>()).Has(EffectKind.Reads, RequestData.User);
}
