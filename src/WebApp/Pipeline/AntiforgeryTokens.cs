using Microsoft.AspNetCore.Mvc;

namespace WebApp.Pipeline;

public static class AntiforgeryTokens
{
    /// <summary>Every POST, PUT and DELETE needs the form's token, unless its action opts out. Nobody has to remember to opt in.</summary>
    public static void RequireAntiforgeryTokens(this MvcOptions mvc) => mvc.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
}
