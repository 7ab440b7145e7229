using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Localization;
using WebApp.Markup;
using WebApp.Paging;

namespace WebApp.Guide;

/// <summary>The ways into the guide. Its chapters are articles, and are served like any other.</summary>
[OutputCache(PolicyName = PageCache.Visitors)]
public sealed partial class GuideController(IStringLocalizer<Text> text) : Controller
{
    [HttpGet("guide")]
    public IActionResult Index() => View(GuidePart.All(Cultures.CurrentLanguage, text));

    [HttpGet("guide/symptoms")]
    public IActionResult Symptoms([PlainText, ValidSearch] string? q)
    {
        if (!ModelState.IsValid)
        {
            return this.InvalidRequest();
        }

        var language = Cultures.CurrentLanguage;
        return View(new SymptomList(GuidePart.All(language, text), Symptom.Filter(language, q ?? ""), q));
    }
}

internal sealed record SymptomList(List<GuidePart> Parts, List<Symptom> Symptoms, string? Filter);
