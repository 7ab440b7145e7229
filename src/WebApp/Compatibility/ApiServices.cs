namespace WebApp.Api;

public static partial class ApiServices
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddApi(this IServiceCollection services)
    {
        services.AddApiProblemDetails();
        services.AddApiDescription();
        services.AddGrpcWithErrors();
        return services;
    }
}
