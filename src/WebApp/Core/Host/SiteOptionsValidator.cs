using Microsoft.Extensions.Options;

namespace WebApp;

internal sealed class SiteOptionsValidator : IValidateOptions<SiteOptions>
{
    public ValidateOptionsResult Validate(string? name, SiteOptions options)
    {
        var result = new ValidateOptionsResultBuilder();
        if (!options.HasValidPublicUrl)
        {
            result.AddError("Site:PublicUrl must be an absolute http or https URL, such as https://example.com.");
        }

        if (!options.HasValidTimeZone)
        {
            result.AddError(
                "Site:TimeZone must name a time zone that this machine knows, such as Europe/Madrid or UTC. "
                + "On Linux the names come from the tzdata package.");
        }

        return result.Build();
    }
}
