using WebApp.Errors;

namespace WebApp.Api;

internal static class GrpcServices
{
    /// <summary>gRPC, and a way for the error page to answer its clients.</summary>
    public static void AddGrpcWithErrors(this IServiceCollection services)
    {
        services.AddGrpc(grpc => grpc.IgnoreUnknownServices = true);
        services.Configure<ErrorPageOptions>(errors => errors.OtherFormats.Add(GrpcErrors.TryAnswer));
    }
}
