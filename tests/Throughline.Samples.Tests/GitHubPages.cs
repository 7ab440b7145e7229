using System.Text;
using System.Text.RegularExpressions;

namespace Throughline.Samples.Tests;

/// <summary>Writes the guide in one language as Markdown that needs no site: the files of docs/guide.</summary>
internal sealed partial class GitHubPages(string language)
{
    public static readonly GitHubPages English = new("en");
    public static readonly GitHubPages Spanish = new("es");

    private const string Root = "../../../";
    private const string Site = "http://localhost:5080";

    private readonly List<GuideArticle> _chapters = Repository.Chapters(language);

    public string Language => language;

    private string OtherLanguage => Say("es", "en");

    /// <returns>The text of each file, by its name.</returns>
    public Dictionary<string, string> Write()
    {
        var pages = _chapters.ToDictionary(FileOf, Page);
        pages["README.md"] = Contents();
        return pages;
    }

    private static string FileOf(GuideArticle chapter) => Path.ChangeExtension(chapter.SampleFile, "md");

    private static string LinkTo(GuideArticle chapter) => $"[{chapter.Order}. {chapter.Title}]({FileOf(chapter)})";

    private string Say(string english, string spanish) => language == "es" ? spanish : english;

    private string Translation(string file) => $"[{Say("Español", "English")}](../{OtherLanguage}/{file})";

    private string PartName(string part) => part switch
    {
        "first-steps" => Say("First steps", "Primeros pasos"),
        "endpoints" => Say("Routing and endpoints", "Enrutamiento y endpoints"),
        "errors-and-bodies" => Say("Errors and bodies", "Errores y cuerpos"),
        "the-edge" => Say("The edge of the site", "La entrada del sitio"),
        "users" => Say("Users and access", "Usuarios y acceso"),
        "speed" => Say("Speed", "Velocidad"),
        "pages" => Say("Pages", "Páginas"),
        "streams-and-tests" => Say("Streams and tests", "Flujos y pruebas"),
        "your-own-app" => Say("Your own app", "Tu propia aplicación"),
        _ => part,
    };

    private string Contents()
    {
        var page = new StringBuilder(Notice(""));
        page.Append(Say("# The ASP.NET Core request pipeline", "# La canalización de solicitudes de ASP.NET Core"));
        page.Append("\n\n" + Translation("README.md") + "\n\n");
        page.Append(Say(
            "A course for someone who knows C#. Each chapter has one small program that you can run. You need the "
            + ".NET 10 or 11 SDK, curl and a clone of this repository. Type the commands in its top folder.\n",
            "Un curso para quien sabe C#. Cada capítulo tiene un programa pequeño que puedes ejecutar. Necesitas el "
            + "SDK de .NET 10 u 11, curl y un clon de este repositorio. Escribe los comandos en su carpeta raíz.\n"));

        foreach (var part in _chapters.GroupBy(chapter => chapter.Part))
        {
            page.Append("\n## " + PartName(part.Key) + "\n\n");
            page.AppendJoin("", part.Select(chapter => $"{chapter.Order}. [{chapter.Title}]({FileOf(chapter)})\n"));
        }

        page.Append(Say("\n## Symptoms\n\n", "\n## Síntomas\n\n"));
        foreach (var chapter in _chapters)
        {
            var symptoms = chapter.Symptoms.Keys.Select(symptom => symptom.Replace("<", "&lt;"));
            page.AppendJoin("", symptoms.Select(symptom => $"- {symptom} → {LinkTo(chapter)}\n"));
        }

        return page.ToString();
    }

    private string Page(GuideArticle chapter)
    {
        var contents = $"[{Say("Contents", "Índice")}](README.md)";

        // GuideTests reports whatever is missing.
        var body = SiteLink().Replace(ChapterText.Expand(chapter, _ => { }), link => Relink(link.Value));

        var page = new StringBuilder(Notice($"{chapter.Slug}.md"));
        page.Append(contents + " · " + Translation(FileOf(chapter)) + "\n\n");
        page.Append("# " + chapter.Order + ". " + chapter.Title + "\n\n" + body.TrimEnd() + "\n\n");
        page.Append(Practice(chapter));
        page.Append(Say("[Microsoft's page on this subject]", "[La página de Microsoft sobre este tema]"));
        page.Append("(" + chapter.Docs + ")\n\n---\n\n");

        var place = _chapters.IndexOf(chapter);
        if (place > 0)
        {
            page.Append("← " + LinkTo(_chapters[place - 1]) + " · ");
        }

        page.Append(contents);
        if (place + 1 < _chapters.Count)
        {
            page.Append(" · " + LinkTo(_chapters[place + 1]) + " →");
        }

        return page.Append('\n').ToString();
    }

    private string Practice(GuideArticle chapter)
    {
        var text = new StringBuilder(Say(
            "## Practice\n\nStart the site with `dotnet run --project src/WebApp`, and open ",
            "## Practica\n\nArranca el sitio con `dotnet run --project src/WebApp` y abre "));
        text.Append("<" + Site + chapter.Try + ">. " + chapter.Expect.Replace("<", "&lt;") + "\n\n");
        if (chapter.Experiments.Count > 0)
        {
            text.Append(Say("Exercises in its lab:\n\n", "Ejercicios de su laboratorio:\n\n"));
            var lab = $"{Site}/_pipeline/lab?experiment=";
            text.AppendJoin("", chapter.Experiments.Select(each => $"- [{each.Value}]({lab}{each.Key})\n"));
            text.Append('\n');
        }

        return text.ToString();
    }

    private string Notice(string source) =>
        $"<!-- Generated from src/WebApp/Publishing/Guide/Content/{language}/{source}. See ../README.md. -->\n\n";

    /// <summary>Turns an address of the site into that of a file in the repository, where there is one.</summary>
    private string Relink(string url)
    {
        if (url.StartsWith(SourceQuotes.SourceUrl, StringComparison.Ordinal))
        {
            return Root + EmbeddedFiles.InRepository(url[SourceQuotes.SourceUrl.Length..]);
        }

        if (url.StartsWith(ChapterText.PicturesUrl, StringComparison.Ordinal))
        {
            return Root + EmbeddedFiles.InRepository(ChapterText.PicturesFolder + Path.GetFileName(url));
        }

        if (url == $"/{language}/guide")
        {
            return "README.md";
        }

        var chapter = _chapters.Find(chapter => url == $"/{language}/articles/{chapter.Slug}");
        return chapter is null ? Site + url : FileOf(chapter);
    }

    // The address of a link or an image that starts with a slash, up to any "#".
    [GeneratedRegex(@"(?<=\]\()/[^)#\s]*")]
    private static partial Regex SiteLink();
}
