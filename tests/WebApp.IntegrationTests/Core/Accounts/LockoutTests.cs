using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;

namespace WebApp.IntegrationTests.Accounts;

public sealed class LockoutTests(LockoutTests.CountingSite site) : IClassFixture<LockoutTests.CountingSite>
{
    private const string Wrong = "a wrong guess";

    [Theory]
    [InlineData("/en/account/login")]
    [InlineData("/en/account/password")]
    [InlineData("/en/account/email")]
    [InlineData("/api/token")]
    public async Task Of_nine_wrong_passwords_at_once_five_are_checked_and_lock_the_account(string path)
    {
        var user = await site.NewAuthorAsync();
        var guess = new { user.Email, Password = Wrong, CurrentPassword = Wrong };
        var form = path == "/api/token" ? null : await user.GetAsync(path);
        var checkedBefore = site.Hasher.Verified;

        await AtOnceAsync(9, _ => form is null ? TokenAsync(site, user.Email, Wrong) : user.PostAsync(form, guess));

        Assert.Equal(5, site.Hasher.Verified - checkedBefore);
        (await TokenAsync(site, user.Email)).AssertProblem(401, "locked");
    }

    [Fact]
    public async Task Two_instances_share_the_count()
    {
        var user = await site.NewAuthorAsync();
        await using var other = site.SecondInstance();
        other.StartServer();

        await AtOnceAsync(5, attempt => TokenAsync(attempt % 2 == 0 ? site : other, user.Email, Wrong));

        (await TokenAsync(site, user.Email)).AssertProblem(401, "locked");
    }

    [Fact]
    public async Task Right_passwords_at_once_all_work_even_on_the_last_attempt()
    {
        var user = await site.NewAuthorAsync();
        await AtOnceAsync(4, _ => TokenAsync(site, user.Email, Wrong));

        var answers = await AtOnceAsync(20, _ => TokenAsync(site, user.Email));

        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.OK, answer.Status));
    }

    [Fact]
    public async Task A_password_is_not_checked_when_the_attempt_cannot_be_saved()
    {
        await using var broken = new CountingSite();
        var user = await broken.NewAuthorAsync();
        await broken.ExecuteSqlAsync("""ALTER TABLE "AspNetUsers" RENAME TO "Stored" """);
        await broken.ExecuteSqlAsync("""CREATE VIEW "AspNetUsers" AS SELECT DISTINCT * FROM "Stored" """);

        var answer = await TokenAsync(broken, user.Email);

        Assert.InRange((int)answer.Status, 500, 503);
        Assert.Equal(0, broken.Hasher.Verified);
    }

    [Fact]
    public async Task Every_refusal_costs_one_hash_whoever_the_address_belongs_to()
    {
        await using var strict = new CountingSite { ["Accounts:RequireConfirmedEmail"] = "true" };
        var unconfirmed = await strict.NewAuthorAsync();
        var ordinary = await site.NewAuthorAsync();
        var passwordless = await site.NewAuthorAsync();
        await site.ExecuteSqlAsync(
            $"""UPDATE "AspNetUsers" SET "PasswordHash" = NULL WHERE "Email" = '{passwordless.Email}'""");
        (CountingSite, string)[] cases =
        [
            (site, ordinary.Email),
            (site, passwordless.Email),
            (site, "no@example.test"),
            (strict, unconfirmed.Email),
        ];

        foreach (var (target, email) in cases)
        {
            var before = target.Hasher.Total;
            await target.NewVisitor().LogInAsync(email, Wrong);
            await TokenAsync(target, email, Wrong);
            Assert.Equal(2, target.Hasher.Total - before);
        }
    }

    [Fact]
    public async Task Signed_in_accounts_share_their_addresss_sign_in_allowance()
    {
        await using var limited = new Site { ["RateLimits:Enabled"] = "true", ["RateLimits:SignIn"] = "1" };
        var first = await limited.NewAuthorAsync();
        var second = await limited.NewAuthorAsync();

        var allowed = await first.SubmitAsync("/en/account/forgot-password", new { first.Email });
        var refused = await second.SubmitAsync("/en/account/forgot-password", new { second.Email });

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.TooManyRequests), (allowed.Status, refused.Status));
    }

    private static Task<Page[]> AtOnceAsync(int times, Func<int, Task<Page>> send) =>
        Task.WhenAll(Enumerable.Range(0, times).Select(attempt => Task.Run(() => send(attempt))));

    private static Task<Page> TokenAsync(Site target, string email, string password = Visitor.Password) =>
        target.NewVisitor().SendJsonAsync(HttpMethod.Post, "/api/token", new { email, password });

    /// <summary>Hashing is what takes the time, so counting hashes stands in for a stopwatch.</summary>
    public sealed class CountingSite : Site
    {
        public CountingHasher Hasher { get; } = new();

        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            base.ConfigureWebHost(builder);
            builder.ConfigureServices(services => services.AddSingleton<IPasswordHasher<SiteUser>>(Hasher));
        }
    }

    public sealed class CountingHasher() : PasswordHasher<SiteUser>(
        Microsoft.Extensions.Options.Options.Create(new PasswordHasherOptions { IterationCount = 1000 }))
    {
        private int _hashed;
        private int _verified;

        public int Verified => _verified;

        public int Total => _hashed + _verified;

        public override string HashPassword(SiteUser user, string password)
        {
            Interlocked.Increment(ref _hashed);
            return base.HashPassword(user, password);
        }

        public override PasswordVerificationResult VerifyHashedPassword(
            SiteUser user, string hashedPassword, string providedPassword)
        {
            Interlocked.Increment(ref _verified);
            return base.VerifyHashedPassword(user, hashedPassword, providedPassword);
        }
    }
}
