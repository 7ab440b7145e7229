using System.Text.Json;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using WebApp.Errors;

namespace WebApp.Api;

public static partial class ApiServices
{
    /// <summary>Makes every error under <c>/api</c> a problem document that names its cause.</summary>
    internal static void AddApiProblemDetails(this IServiceCollection services)
    {
        services.AddProblemDetails(options => options.CustomizeProblemDetails = AddRequestId);
        services.AddSingleton<IDeveloperPageExceptionFilter, JsonForTheApi>();

        // Left alone, a minimal API answers an unreadable body with a bare 400. The exception says why.
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        services.Configure<JsonOptions>(json => json.AllowInputFormatterExceptionMessages = false);

        // Leaves a 404 or 415 empty. It then goes to the error page, which writes the same
        // problem document for every kind of endpoint.
        services.Configure<ApiBehaviorOptions>(api => api.SuppressMapClientErrors = true);
        services.PostConfigure<ApiBehaviorOptions>(api =>
        {
            var isStock = api.InvalidModelStateResponseFactory.Method.Module == typeof(ApiBehaviorOptions).Module;
            if (isStock)
            {
                api.InvalidModelStateResponseFactory = FieldErrors;
            }
        });
    }

    /// <summary>A 400 that lists the errors under the names that the client used.</summary>
    public static BadRequestObjectResult FieldErrors(this ControllerBase controller) =>
        FieldErrors(controller.ControllerContext);

    private static BadRequestObjectResult FieldErrors(ActionContext action)
    {
        var factory = action.HttpContext.RequestServices.GetRequiredService<ProblemDetailsFactory>();
        var problem = factory.CreateValidationProblemDetails(action.HttpContext, new ModelStateDictionary());
        foreach (var (field, entry) in action.ModelState)
        {
            if (entry.Errors.Count > 0)
            {
                var jsonName = JsonNamingPolicy.CamelCase.ConvertName(field);
                problem.Errors[jsonName] = entry.Errors.Select(MessageOf).ToArray();
            }
        }

        return new BadRequestObjectResult(problem) { ContentTypes = { "application/problem+json" } };
    }

    private static string MessageOf(ModelError error) => error.Exception?.Explain() ?? error.ErrorMessage;

    private static void AddRequestId(ProblemDetailsContext context)
    {
        context.ProblemDetails.Extensions["requestId"] = context.HttpContext.TraceIdentifier;
    }

    /// <summary>
    /// Makes every exception under /api a problem document, whoever asks. The developer exception page
    /// follows the Accept header, so this sets it.
    /// </summary>
    private sealed class JsonForTheApi : IDeveloperPageExceptionFilter
    {
        public Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
        {
            if (errorContext.HttpContext.Request.IsApi())
            {
                errorContext.HttpContext.Request.Headers.Accept = "application/json";
            }

            return next(errorContext);
        }
    }
}
