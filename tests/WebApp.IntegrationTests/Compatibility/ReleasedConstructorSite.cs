using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Admin;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Feeds;
using WebApp.Guide;
using WebApp.Pipeline.Rewriting;
using WebApp.Profiles;

#pragma warning disable CS0618 // The obsolete members are what is tested.

namespace WebApp.IntegrationTests.Compatibility;

/// <summary>The site, with each class made by the constructor that the first release gave it.</summary>
public sealed class ReleasedConstructorSite : Site
{
    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        base.ConfigureWebHost(builder);
        builder.ConfigureTestServices(services =>
        {
            services.AddControllersWithViews().AddControllersAsServices().AddViewComponentsAsServices();
            services.AddTransient(s => new AccountController(SignIn(s), Get<AccountMail>(s), Texts(s)));
            services.AddTransient(s => new ConfirmationController(Users(s), Get<AccountMail>(s), Texts(s)));
            services.AddTransient(s => new ManageController(SignIn(s), Get<PageCache>(s), Texts(s)));
            services.AddTransient(s => new PersonalDataController(SignIn(s), Db(s), Get<PageCache>(s), Texts(s)));
            services.AddTransient(s => new AdminController(Db(s), Get<ArticleWriter>(s), Texts(s)));
            services.AddTransient(s => new ArticlesController(Db(s), Get<ArticlePageQuery>(s)));
            services.AddTransient(s => new EditorController(Get<ArticleWriter>(s), Db(s), Texts(s)));
            services.AddTransient(s => new ErrorController(Texts(s)));
            services.AddTransient(s => new SitemapController(Db(s), Get<IOptions<SiteOptions>>(s)));
            services.AddTransient(s => new ProfileController(Db(s)));
            services.AddTransient(_ => new PipelineMapViewComponent());
            services.AddScoped(s => new SecondFactor(Users(s), Get<IUserStore<SiteUser>>(s)));
            services.AddScoped(s => new ArticleWriter(Db(s), Get<PageCache>(s), TimeProvider.System));
            services.AddSingleton<IReservedNames>(s =>
                new ReservedNames(Get<EndpointDataSource>(s), Get<ImportedRules>(s)));
        });
    }

    private static T Get<T>(IServiceProvider services)
        where T : notnull => services.GetRequiredService<T>();

    private static SiteDb Db(IServiceProvider services) => Get<SiteDb>(services);

    private static UserManager<SiteUser> Users(IServiceProvider services) => Get<UserManager<SiteUser>>(services);

    private static SignInManager<SiteUser> SignIn(IServiceProvider services) => Get<SignInManager<SiteUser>>(services);

    private static IStringLocalizer<Text> Texts(IServiceProvider services) => Get<IStringLocalizer<Text>>(services);
}
