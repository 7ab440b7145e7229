using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Explains the model state of an MVC action or a Razor page.</summary>
internal static partial class ModelStateCauses
{
    public static IEnumerable<TraceCause> Find(RefusedInput input, IServiceProvider services)
    {
        var errors = input.ModelErrors.ToList();
        var statusFits = input.Trace.Status is 200 or 400 or 422 || input.Last?.StatusAtExit is 400 or 422;
        if (errors.Count == 0 || !statusFits)
        {
            return [];
        }

        // A body that fails to bind is also reported as a missing parameter, which would only mislead.
        var action = input.Bound!.Action;
        var body = action.ActionDescriptor.Parameters
            .FirstOrDefault(parameter => parameter.BindingInfo?.BindingSource == BindingSource.Body);
        var models = services.GetRequiredService<IModelMetadataProvider>();
        var bodyIsEmpty = models.GetMetadataForType(typeof(object))
            .ModelBindingMessageProvider.MissingRequestBodyRequiredValueAccessor();
        foreach (var (field, error) in errors)
        {
            var text = error.Exception?.Message ?? error.ErrorMessage;
            if (body is not null && text == bodyIsEmpty)
            {
                return [BodyCauses.Missing(input, $"the parameter {body.Name}")];
            }

            if (field.StartsWith('$') || error.Exception is JsonException || BodyCauses.IsJsonError(text))
            {
                return [BodyCauses.InvalidJson(input, text, field)];
            }
        }

        var messages = errors.Select(entry => (entry.Field, entry.Error.ErrorMessage));
        var implied = errors
            .Where(entry => entry.Error.ErrorMessage.EndsWith("field is required.", StringComparison.Ordinal))
            .Select(entry => entry.Field)
            .Where(field => IsImplicitlyRequired(field, action.ActionDescriptor, models))
            .ToList();
        return [FieldCauses.Invalid(input, messages, implied)];
    }

    private static bool IsImplicitlyRequired(string field, ActionDescriptor action, IModelMetadataProvider models)
    {
        // A key may or may not begin with the name of its parameter.
        var names = Index().Replace(field, "").Split('.');
        foreach (var parameter in action.Parameters.Concat(action.BoundProperties))
        {
            var isNamed = names[0].Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);
            if (isNamed && names.Length == 1 && parameter is IParameterInfoParameterDescriptor described)
            {
                var isMarked = described.ParameterInfo.IsDefined(typeof(RequiredAttribute), inherit: true);
                return !isMarked && !parameter.ParameterType.IsValueType;
            }

            var model = models.GetMetadataForType(parameter.ParameterType);
            if (Follow(model, isNamed ? names[1..] : names) is DefaultModelMetadata { PropertyName: not null } found)
            {
                return !found.ModelType.IsValueType && found.IsRequired && !IsMarkedRequired(found);
            }
        }

        return false;
    }

    private static ModelMetadata? Follow(ModelMetadata? model, string[] names)
    {
        foreach (var name in names)
        {
            model = (model?.ElementMetadata ?? model)?.Properties
                .FirstOrDefault(property => name.Equals(property.Name, StringComparison.OrdinalIgnoreCase));
        }

        return model;
    }

    /// <summary>A record has its attributes on the parameters of its constructor.</summary>
    private static bool IsMarkedRequired(DefaultModelMetadata property) =>
        property.Attributes.Attributes.OfType<RequiredAttribute>().Any()
        || property.ContainerType!.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Any(parameter => parameter.Name == property.Name && parameter.IsDefined(typeof(RequiredAttribute), true));

    [GeneratedRegex(@"^\[[^\]]*\]\.|\[[^\]]*\]")]
    private static partial Regex Index();
}
