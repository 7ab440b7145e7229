using WebApp.Accounts;
using WebApp.Admin;
using WebApp.Commands;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Layout;
using WebApp.Markup;
using WebApp.Media;
using WebApp.OldAddresses;
using WebApp.Profiles;
using WebApp.Search;

namespace WebApp.Articles;

public static class ArticleServices
{
    public static IServiceCollection AddArticles(this IServiceCollection services)
    {
        services.AddScoped<ArticleWriter>();
        services.AddSingleton<SaveTurns>();
        services.AddSingleton<ArticlePageQuery>();
        services.AddSingleton(provider => new ArticleListQuery { Ranking = provider.GetService<ISearchRanking>() });
        services.AddPictures();

        // Core and Pipeline know nothing of articles. These lines are all that ties articles into them.
        services.AddScoped<ISeeder, HouseAccountSeeder>();
        services.AddScoped<ISeeder, SearchIndexSeeder>();
        services.AddScoped<IProfileSection, ProfileArticles>();
        services.AddScoped<IAdminSection, AdminArticles>();
        services.AddScoped<IPersonalData, PersonalArticles>();
        services.AddSingleton<IBioFormat, MarkdownBioFormat>();
        services.AddSingleton<IMovedPages, OldAddressRedirects>();
        services.AddSingleton(TransferCommands.Import);
        services.AddSingleton(TransferCommands.Export);
        services.Configure<ErrorPageOptions>(HandBackUnsavedText);
        services.Configure<LayoutOptions>(AddToLayout);
        return services;
    }

    private static void HandBackUnsavedText(ErrorPageOptions errors)
    {
        errors.UnsavedField = nameof(ArticleInput.Body);
        errors.FieldsBesideIt.Add(nameof(ArticleInput.Title));
        errors.FieldsBesideIt.Add(nameof(ArticleInput.Tags));
        errors.FieldsBesideIt.Add(nameof(ArticleInput.Slug));
    }

    private static void AddToLayout(LayoutOptions layout)
    {
        layout.Tagline = "A publishing site that shows its own request pipeline.";
        layout.HeaderLinks.Add(new NavigationLink("Articles", "articles"));
        layout.HeaderLinks.Add(new NavigationLink("Write", "write"));
        layout.HeaderLinks.Add(new NavigationLink("Reading list", "reading-list"));
        layout.FooterLinks.Add(new NavigationLink("OpenAPI", "/openapi/v1.json"));
        layout.FooterLinks.Add(new NavigationLink("Feed", "feed.xml"));
    }
}
