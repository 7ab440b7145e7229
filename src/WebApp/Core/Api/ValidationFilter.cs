using System.ComponentModel.DataAnnotations;
using System.Text.Json;

namespace WebApp.Api;

/// <summary>Marks a request body for <see cref="ValidationFilter"/>.</summary>
public interface IValidated;

/// <summary>
/// Answers an invalid request body with a 400. An endpoint filter runs after binding, so unlike middleware
/// it sees the handler's arguments.
/// </summary>
public sealed class ValidationFilter : IEndpointFilter
{
    public async ValueTask<object?> InvokeAsync(
        EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        List<ValidationResult> errors = [];
        foreach (var body in context.Arguments.OfType<IValidated>())
        {
            Validator.TryValidateObject(body, new ValidationContext(body), errors, validateAllProperties: true);
        }

        if (errors.Count > 0)
        {
            return TypedResults.ValidationProblem(MessagesByField(errors));
        }

        return await next(context);
    }

    private static Dictionary<string, string[]> MessagesByField(List<ValidationResult> errors) => errors
        .GroupBy(error => JsonNamingPolicy.CamelCase.ConvertName(error.MemberNames.First()))
        .ToDictionary(group => group.Key, group => group.Select(error => error.ErrorMessage!).ToArray());
}
