using Microsoft.Extensions.Options;

namespace WebApp;

/// <summary>Requests a minute, for each user or address. A property's name is also its policy's name.</summary>
public sealed class RateLimits
{
    public bool Enabled { get; set; } = true;

    public int SignIn { get; set; } = 10;

    public int Registration { get; set; } = 10;

    public int Writes { get; set; } = 30;

    public int Api { get; set; } = 300;

    public bool AreValid => SignIn > 0 && Registration > 0 && Writes > 0 && Api > 0;
}

internal sealed class RateLimitsValidator : IValidateOptions<RateLimits>
{
    public ValidateOptionsResult Validate(string? name, RateLimits options) => options.AreValid
        ? ValidateOptionsResult.Success
        : ValidateOptionsResult.Fail(
            "RateLimits:SignIn, RateLimits:Registration, RateLimits:Writes and RateLimits:Api must be at least 1.");
}
