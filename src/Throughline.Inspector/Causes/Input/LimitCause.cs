using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;
using BadHttpRequestException = Microsoft.AspNetCore.Http.BadHttpRequestException;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Names the limit that a body or a form passed, and where it is set.</summary>
internal static partial class LimitCause
{
    public static TraceCause? Find(RefusedInput input, IServiceProvider services)
    {
        // MVC keeps only the message of a form that it failed to read.
        var messages = input.Exceptions
            .Where(exception => exception is BadHttpRequestException or InvalidDataException)
            .Select(exception => exception.Message)
            .Concat(input.ModelErrors.Where(entry => entry.Field == "").Select(entry => entry.Error.ErrorMessage))
            .ToList();
        if (messages.Exists(message => message.Contains("Request body too large", StringComparison.Ordinal)))
        {
            return BodyLimit(input, services);
        }

        var passed = messages.Select(message => PassedFormLimit().Match(message)).FirstOrDefault(m => m.Success);
        return passed is null ? null : FormLimit(input, passed);
    }

    private static TraceCause? BodyLimit(RefusedInput input, IServiceProvider services)
    {
        if (input.Context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize is not long limit)
        {
            return null;
        }

        var setting = "the server or a stage, through IHttpMaxRequestBodySizeFeature";
        var fix = "Raise the limit where it is set, or send less.";
        var kestrel = services.GetRequiredService<IOptions<KestrelServerOptions>>().Value;
        var isKestrel = input.Context.Features.Get<IConnectionTransportFeature>() is not null;
        if (input.Endpoint?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize == limit)
        {
            setting = "[RequestSizeLimit] on the endpoint";
        }
        else if (isKestrel && kestrel.Limits.MaxRequestBodySize == limit)
        {
            setting = "KestrelServerOptions.Limits.MaxRequestBodySize";
            fix = "Put [RequestSizeLimit] with a higher limit on this endpoint, or raise Kestrel's for all of them.";
        }

        var size = input.Context.Request.ContentLength is long length && length > limit ? $" of {Bytes(length)}" : "";
        var message = $"The body{size} is over the limit of {Bytes(limit)}, which is set by {setting}.";
        return input.Cause("body-too-large", message, fix);
    }

    private static TraceCause FormLimit(RefusedInput input, Match passed)
    {
        var own = input.Endpoint?.Metadata.GetMetadata<IFormOptionsMetadata>();
        var (option, ownLimit) = passed.Groups["what"].Value switch
        {
            "Multipart body length" => (nameof(FormOptions.MultipartBodyLengthLimit), own?.MultipartBodyLengthLimit),
            "Form value count" => (nameof(FormOptions.ValueCountLimit), own?.ValueCountLimit),
            "Form value length" => (nameof(FormOptions.ValueLengthLimit), own?.ValueLengthLimit),
            _ => (nameof(FormOptions.KeyLengthLimit), own?.KeyLengthLimit),
        };
        var limit = long.Parse(passed.Groups["limit"].Value, CultureInfo.InvariantCulture);
        var place = ownLimit == limit ? "[RequestFormLimits] or WithFormOptions on the endpoint" : "FormOptions";
        var other = passed.Groups["other"].Success ? $" or ValueLengthLimit of {passed.Groups["other"]}" : "";
        return input.Cause(
            "form-limit",
            $"The form is over the {option} of {limit}{other}, which is set by {place}.",
            $"Raise it in {place}, or send less.");
    }

    private static string Bytes(long count) => count.ToString("N0", CultureInfo.InvariantCulture) + " bytes";

    [GeneratedRegex(
        "(?<what>Multipart body length|Form value count|Form value length|Form key length) limit (?<limit>[0-9]+)"
            + "(?: or value length limit (?<other>[0-9]+))? exceeded")]
    private static partial Regex PassedFormLimit();
}
