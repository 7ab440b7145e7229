using Throughline.Inspector;
using WebApp.Data;
using WebApp.Feeds;
using WebApp.Layout;
using WebApp.Search;

namespace WebApp.Guide;

public static class GuideServices
{
    public static IServiceCollection AddGuide(this IServiceCollection services)
    {
        services.AddScoped<ISeeder, GuideSeeder>();
        services.AddSingleton<ISearchRanking, ChapterRanking>();
        services.Configure<PipelineInspectorOptions>(NameChapters);
        services.Configure<LayoutOptions>(layout => layout.HeaderLinks.Insert(0, new NavigationLink("Guide", "guide")));
        services.Configure<SitemapOptions>(sitemap => sitemap.Pages.AddRange(["/guide", "/guide/symptoms"]));
        return services;
    }

    /// <summary>Links each stage in the inspector to its chapter. The inspector's page is in English.</summary>
    private static void NameChapters(PipelineInspectorOptions inspector)
    {
        foreach (var chapter in GuideArticle.All.Where(article => article.Language == "en"))
        {
            foreach (var stage in chapter.Stages)
            {
                inspector.Chapters.TryAdd(stage, $"/en/articles/{chapter.Slug}");
            }
        }
    }
}
