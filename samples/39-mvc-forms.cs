// A form in MVC: it is shown, bound, validated, and ends with a redirect.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false

using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Razor.Internal;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.Hosting;

// In a project, the build writes these two, and BookingView, from Index.cshtml.
[assembly: ProvideApplicationPartFactory(
    typeof(ConsolidatedAssemblyApplicationPartFactory))]
[assembly: RazorCompiledItem(
    typeof(BookingView), "mvc.1.0.view", "/Views/Booking/Index.cshtml")]

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllersWithViews(options =>
{
    // Unfit for real use: this switch lets curl post without the form's token.
    if (!builder.Configuration.GetValue<bool>("SkipToken"))
    {
        options.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
    }
});

var app = builder.Build();
app.MapGet("/", () => "Open /booking in a browser.");
app.MapControllers();
app.Run();

public class BookingForm
{
    [Required(ErrorMessage = "Tell us your name.")]
    [StringLength(40)]
    public string? Name { get; set; }

    [Required]
    [Range(1, 8, ErrorMessage = "A table seats 1 to 8.")]
    public int? Guests { get; set; }
}

[Route("booking")]
public class BookingController : Controller
{
    [HttpGet]
    public IActionResult Index() => View(new BookingForm());

    [HttpPost]
    public IActionResult Index(BookingForm form)
    {
        if (!ModelState.IsValid)
        {
            return View(form);
        }

        // A real app saves the booking here.
        TempData["Message"] = $"Booked for {form.Name}.";
        return RedirectToAction(nameof(Index));
    }
}

public class BookingView : RazorPage<BookingForm>
{
    [RazorInject]
    public IHtmlHelper<BookingForm> Html { get; set; } = null!;

    public override Task ExecuteAsync()
    {
        WriteLiteral("<p role=\"status\">");
        Write(TempData["Message"]);
        WriteLiteral("</p>\n<form method=\"post\">\n<p>");
        Write(Html.LabelFor(form => form.Name));
        Write(Html.TextBoxFor(form => form.Name));
        Write(Html.ValidationMessageFor(form => form.Name));
        WriteLiteral("</p>\n<p>");
        Write(Html.LabelFor(form => form.Guests));
        Write(Html.TextBoxFor(form => form.Guests, new { type = "number" }));
        Write(Html.ValidationMessageFor(form => form.Guests));
        WriteLiteral("</p>\n<button>Book</button>\n");
        Write(Html.AntiForgeryToken());
        WriteLiteral("\n</form>");
        return Task.CompletedTask;
    }
}
