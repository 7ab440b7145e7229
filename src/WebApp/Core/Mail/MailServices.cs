using System.Net.Mail;
using Microsoft.Extensions.Options;
using WebApp.Accounts;

namespace WebApp.Mail;

public static class MailServices
{
    public static IServiceCollection AddMail(this IServiceCollection services)
    {
        services.AddOptions<MailOptions>().BindConfiguration("Mail")
            .Validate(mail => !mail.UsesSmtp || Uri.CheckHostName(mail.Host) != UriHostNameType.Unknown,
                "Mail:Host must be a host name or an IP address, with no scheme or port.")
            .Validate(mail => mail.Port is >= 1 and <= 65535, "Mail:Port must be from 1 to 65535.")
            .Validate(mail => mail.HourlyLimit >= 1, "Mail:HourlyLimit must be at least 1.")
            .Validate(mail => Enum.IsDefined(mail.Security),
                "Mail:Security must be Auto, StartTls, SslOnConnect or None.")
            .Validate(HasValidSender,
                "Mail:From must be the sender's address, such as site@example.com. Mail:Host needs one.")
            .Validate(mail => string.IsNullOrEmpty(mail.UserName) == string.IsNullOrEmpty(mail.Password),
                "Mail:UserName and Mail:Password go together, but only one of them is set.")
            .Validate(mail => mail.UsesSmtp || string.IsNullOrEmpty(mail.UserName),
                "Mail:UserName is set, but Mail:Host is not.")
            .Validate<IOptions<SiteOptions>>((mail, site) =>
                    !mail.UsesSmtp || !string.IsNullOrEmpty(site.Value.PublicUrl),
                "Site:PublicUrl is required when Mail:Host is set, because the links in mail start with it.")
            .ValidateOnStart();
        services.AddSingleton<MailSender>();
        services.AddSingleton<MailLinks>();

        // The queue, and the background service that sends from it.
        services.AddScoped<Outbox>();
        services.AddSingleton<AccountMail>();
        services.AddHostedService(provider => provider.GetRequiredService<AccountMail>());
        return services;
    }

    // Only mail that is written to disk may go without a sender.
    private static bool HasValidSender(MailOptions mail) =>
        string.IsNullOrEmpty(mail.From) ? !mail.UsesSmtp : MailAddress.TryCreate(mail.From, out _);
}
