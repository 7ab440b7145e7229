using System.Globalization;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Names the field that kept a minimal API from binding a form to a model. It never shows a value.</summary>
internal static class FormFieldCause
{
    public static TraceCause? Find(RefusedInput input, Exception? failure)
    {
        // The exception's type is internal to the framework.
        if (failure?.GetType().Name != "FormDataMappingException"
            || FrameworkState.Property<object>(failure, "Error") is not { } error
            || FrameworkState.Property<FormattableString>(error, "Message") is not { } message)
        {
            return null;
        }

        if (message.Format.StartsWith("Missing required value", StringComparison.Ordinal))
        {
            return input.Cause(
                "parameter-missing",
                $"The form does not fit the model. {message.ToString(CultureInfo.InvariantCulture)}",
                "Send a field of that name, or make it a property that is not required.");
        }

        if (message.Format.StartsWith("The value '{0}' is not valid for '{1}'", StringComparison.Ordinal))
        {
            return input.Cause(
                "parameter-invalid",
                $"The value of the form field \"{message.GetArgument(1)}\" cannot be parsed as its type in the model.",
                "Send a value of that type. If the field may be empty, make its type nullable.");
        }

        return null;
    }
}
