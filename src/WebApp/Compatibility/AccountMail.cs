using Microsoft.Extensions.Localization;
using WebApp.Mail;

namespace WebApp.Accounts;

public sealed partial class AccountMail
{
    [Obsolete(Released.Constructor)]
    public AccountMail(
        IServiceScopeFactory scopes,
        MailSender sender,
        MailLinks links,
        IStringLocalizer<Text> text,
        ILogger<AccountMail> logger)
        : this(new MailScopes(scopes, sender, links, text), TimeProvider.System, logger)
    {
    }

    /// <summary>
    /// For the container. It refuses to choose between constructors unless one has every parameter of the others.
    /// </summary>
    [Obsolete(Released.Constructor)]
    public AccountMail(
        IServiceScopeFactory scopes,
        MailSender sender,
        MailLinks links,
        IStringLocalizer<Text> text,
        TimeProvider time,
        ILogger<AccountMail> logger)
        : this(scopes, time, logger)
    {
    }

    [Obsolete("Use QueueAsync. This method blocks its thread while the row is saved.")]
    public void Queue(MailPurpose purpose, string email) => QueueAsync(purpose, email).GetAwaiter().GetResult();

    /// <summary>Makes scopes whose <see cref="Outbox"/> uses the caller's sender, links and texts.</summary>
    private sealed class MailScopes(
        IServiceScopeFactory scopes, MailSender sender, MailLinks links, IStringLocalizer<Text> text)
        : IServiceScopeFactory
    {
        public IServiceScope CreateScope() => new MailScope(scopes.CreateAsyncScope(), CreateOutbox);

        private Outbox CreateOutbox(IServiceProvider services)
        {
            var messages = ActivatorUtilities.CreateInstance<AccountMessages>(services, links, text);
            return ActivatorUtilities.CreateInstance<Outbox>(services, messages, sender);
        }
    }

    private sealed class MailScope(AsyncServiceScope scope, Func<IServiceProvider, Outbox> createOutbox)
        : IServiceScope, IServiceProvider, IAsyncDisposable
    {
        public IServiceProvider ServiceProvider => this;

        public object? GetService(Type serviceType) => serviceType == typeof(Outbox)
            ? createOutbox(scope.ServiceProvider)
            : scope.ServiceProvider.GetService(serviceType);

        public void Dispose() => scope.Dispose();

        public ValueTask DisposeAsync() => scope.DisposeAsync();
    }
}
