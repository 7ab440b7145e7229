using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What authentication needs above it, and what must wait for it to find the user.</summary>
internal static class AuthenticationRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. pipeline.ReportBefore(Catalog.AuthenticationBeforePathBase).Where(_ => MissesCallback(pipeline)),
        .. pipeline.ReportBefore(Catalog.CertificateForwardingLate).Where(_ => pipeline.SignIn.UsesCertificates),
        .. pipeline.ReportOnlyBefore(Catalog.AntiforgeryBeforeAuthentication).Where(_ => TokensHaveUser(pipeline)),
        .. pipeline.ReportOnlyBefore(Catalog.RateLimiterBeforeAuthentication).Where(_ => LimitsByUser(pipeline)),
    ];

    private static bool MissesCallback(FlatPipeline pipeline) =>
        pipeline.SignIn.IsExternal
        && pipeline.FindBefore(StageKind.Authentication, StageKind.PathBase) is { } pair
        && !pair.Early.RunsAgainAfter(pair.Late);

    private static bool TokensHaveUser(FlatPipeline pipeline) =>
        pipeline.Endpoints.Exists(endpoint => endpoint.ValidatesTokens()) && pipeline.SignIn.HasDefaultScheme;

    private static bool LimitsByUser(FlatPipeline pipeline) =>
        pipeline.CallbacksIn(pipeline.Options<RateLimiterOptions>()).Has(EffectKind.Reads, RequestData.User);
}
