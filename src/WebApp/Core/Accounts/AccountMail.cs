using System.Globalization;
using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Mail;

namespace WebApp.Accounts;

public enum MailPurpose
{
    PasswordReset,
    Confirmation,
    EmailChange,
}

/// <summary>
/// Queues the links that prove an address, and sends them in the background. A request only adds a row, and even the
/// look-up happens later, so neither the response nor its timing can tell whether the address has an account.
/// </summary>
public sealed partial class AccountMail(IServiceScopeFactory scopes, TimeProvider time, ILogger<AccountMail> logger)
    : BackgroundService
{
    public const int LinkHours = 2;

    // How often an idle site looks for mail that another instance has left behind. Looking only reads.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    private readonly SemaphoreSlim _queued = new(initialCount: 0);

    /// <summary>Queues a reset or a confirmation for the account with this address, if there is one.</summary>
    public Task QueueAsync(MailPurpose purpose, string email) =>
        AddAsync(new QueuedMail { Purpose = purpose, Email = email });

    /// <summary>Queues a link to the new address. It is not sent if the user's security stamp changes first.</summary>
    public Task QueueEmailChangeAsync(SiteUser user, string newEmail) => AddAsync(new QueuedMail
    {
        Purpose = MailPurpose.EmailChange,
        Email = newEmail,
        UserId = user.Id,
        SecurityStamp = user.SecurityStamp,
    });

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await SendUntilStoppedAsync(stoppingToken);
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            // The app is ending. If it failed to start, the host would log this as a second failure.
        }
    }

    private async Task SendUntilStoppedAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var wait = LongestWait;
            try
            {
                wait = await HandleNextAsync(stoppingToken);
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                LogUnreachable(failure);
            }

            if (await _queued.WaitAsync(wait, stoppingToken) && wait > TimeSpan.Zero)
            {
                // Sending at once would slow the very response that asked, and only for a real account.
                await Task.Delay(RandomNumberGenerator.GetInt32(50, 250), stoppingToken);
            }
        }
    }

    private async Task AddAsync(QueuedMail mail)
    {
        mail.Culture = CultureInfo.CurrentUICulture.Name;
        mail.DueAt = time.GetUtcNow().UtcDateTime;

        // This class is a singleton, so the scoped SiteDb needs a scope of its own.
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        db.QueuedMails.Add(mail);
        await db.SaveChangesAsync();
        _queued.Release();
    }

    /// <returns>How long to wait before looking again.</returns>
    private async Task<TimeSpan> HandleNextAsync(CancellationToken stopping)
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        var next = await db.QueuedMails.AsNoTracking().OrderBy(mail => mail.DueAt).FirstOrDefaultAsync(stopping);
        var wait = next is null ? LongestWait : next.DueAt - time.GetUtcNow().UtcDateTime;
        if (next is null || wait > TimeSpan.Zero)
        {
            return wait < LongestWait ? wait : LongestWait;
        }

        if (next.Email is null)
        {
            await db.QueuedMails.Where(mail => mail.Id == next.Id).ExecuteDeleteAsync(stopping);
        }
        else
        {
            await scope.ServiceProvider.GetRequiredService<Outbox>().AttemptAsync(next, stopping);
        }

        return TimeSpan.Zero;
    }

    [LoggerMessage(4, LogLevel.Warning, "The mail queue could not be read or updated")]
    private partial void LogUnreachable(Exception failure);
}
