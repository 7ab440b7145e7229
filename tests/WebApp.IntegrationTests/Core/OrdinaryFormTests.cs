using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace WebApp.IntegrationTests.Ordinary;

public sealed class OrdinaryFormTests(SiteWithOrdinaryControllers site) : IClassFixture<SiteWithOrdinaryControllers>
{
    private const string WrongValues = "?Brief=abc&Sized=a&Few=a&Many=abc&Between=a&Count=9&Above=1&Digits=a&Again=a"
        + "&Email=a&Phone=a&Url=a&Card=a&File=a&Base64=a&Allowed=a&Denied=a&Day=9&Own=a";

    [Theory]
    [InlineData("Plain", "El campo Plain es obligatorio.")]
    [InlineData("Implicit", "El campo Implicit es obligatorio.")]
    [InlineData("Bound", "Falta un valor para Bound.")]
    [InlineData("Brief", "El campo Brief admite como máximo 2 caracteres.")]
    [InlineData("Sized", "El campo Sized debe tener entre 2 y 5 caracteres.")]
    [InlineData("Few", "El campo Few debe tener una longitud mínima de 2.")]
    [InlineData("Many", "El campo Many debe tener una longitud máxima de 2.")]
    [InlineData("Between", "El campo Between debe tener una longitud de entre 2 y 5.")]
    [InlineData("Count", "El campo Count debe estar entre 1 y 5.")]
    [InlineData("Above", "El campo Above debe ser mayor que 1 y como máximo 5.")]
    [InlineData("Digits", "El campo Digits debe seguir el patrón «[0-9]+».")]
    [InlineData("Again", "«Again» y «Brief» no coinciden.")]
    [InlineData("Email", "El campo Email no es una dirección de correo válida.")]
    [InlineData("Phone", "El campo Phone no es un número de teléfono válido.")]
    [InlineData("Url", "El campo Url no es una URL completa de http, https o ftp.")]
    [InlineData("Card", "El campo Card no es un número de tarjeta válido.")]
    [InlineData("File", "El campo File solo admite archivos con estas extensiones: .png")]
    [InlineData("Base64", "El campo Base64 no es Base64 válido.")]
    [InlineData("Allowed", "El campo Allowed no tiene uno de los valores permitidos.")]
    [InlineData("Denied", "El campo Denied tiene un valor que no se permite.")]
    [InlineData("Day", "El campo Day no es válido.")]
    [InlineData("Own", "Our own words")]
    public async Task A_stock_attribute_speaks_the_language_of_the_page(string field, string message)
    {
        var page = await site.NewVisitor().GetAsync($"/es/surveys/check{WrongValues}");

        Assert.Equal(message, (string?)page.Json[field]![0]);
    }

    [Fact]
    public async Task In_english_it_has_its_usual_message()
    {
        var page = await site.NewVisitor().GetAsync("/en/surveys/check");

        Assert.Equal(new RequiredAttribute().FormatErrorMessage("Plain"), (string?)page.Json["Plain"]![0]);
    }

    [Fact]
    public async Task A_visitor_sends_the_fields_that_a_browser_would()
    {
        var page = await site.NewVisitor().SubmitAsync("/es/surveys/price", new { Price = 12.50m, Note = "año" });

        Assert.Equal("12.50, large, post, año, no gift", page.Body);
    }
}

public sealed record Survey(
    [Required] string? Plain,
    string Implicit,
    [BindRequired] int Bound,
    [StringLength(5, MinimumLength = 2)] string? Sized,
    [MinLength(2)] string? Few,
    [MaxLength(2)] string? Many,
    [Length(2, 5)] string? Between,
    [Range(1, 5)] int Count,
    [Range(1, 5, MinimumIsExclusive = true)] int Above,
    [RegularExpression("[0-9]+")] string? Digits,
    [EmailAddress] string? Email,
    [Phone] string? Phone,
    [Url] string? Url,
    [CreditCard] string? Card,
    [FileExtensions(Extensions = "png")] string? File,
    [Base64String] string? Base64,
    [AllowedValues("b")] string? Allowed,
    [DeniedValues("a")] string? Denied,
    [EnumDataType(typeof(DayOfWeek))] int Day,
    [MinLength(2, ErrorMessage = "Our own words")] string? Own)
{
    [StringLength(2)]
    public string? Brief { get; set; }

    [Compare(nameof(Brief))]
    public string? Again { get; set; }
}

[IgnoreAntiforgeryToken]
public sealed class SurveysController : Controller
{
    public IActionResult Check(Survey survey) => BadRequest(ModelState);

    // The input helper writes an __Invariant field for each number, which makes "12.50" the same in any language.
    [HttpGet]
    public IActionResult Price() => Content("""
        <main><form method="post">
            <input type="number" name="Weight" value="1"><input type="hidden" name="__Invariant" value="Weight">
            <input type="number" name="Price" required><input type="hidden" name="__Invariant" value="Price">
            <select name="Size"><option>small</option><option selected>large</option></select>
            <input type="radio" name="By" value="hand"><input type="radio" name="By" value="post" checked>
            <input name="Gift" value="a gift" disabled>
        </form></main>
        """, "text/html");

    [HttpPost]
    public IActionResult Price(PriceForm form) => Content(string.Create(
        CultureInfo.InvariantCulture, $"{form.Price}, {form.Size}, {form.By}, {form.Note}, {form.Gift ?? "no gift"}"));
}

public sealed record PriceForm(decimal Price, string? Size, string? By, string? Note, string? Gift);
