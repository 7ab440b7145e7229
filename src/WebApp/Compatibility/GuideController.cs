using Microsoft.AspNetCore.Mvc;

namespace WebApp.Guide;

public sealed partial class GuideController
{
    [NonAction]
    [Obsolete("Call Symptoms(q), with null for no filter.")]
    public IActionResult Symptoms() => Symptoms(q: null);
}
