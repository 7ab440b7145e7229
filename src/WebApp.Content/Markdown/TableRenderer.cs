using Markdig.Extensions.Tables;
using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace WebApp.Markup;

/// <summary>
/// Writes tables, aligning cells by CSS class. The stock renderer uses style attributes, which the
/// content security policy forbids.
/// </summary>
internal sealed class TableRenderer : HtmlObjectRenderer<Table>
{
    protected override void Write(HtmlRenderer renderer, Table table)
    {
        // Leaves out the <p> around the text of each cell.
        var wasImplicit = renderer.ImplicitParagraph;
        renderer.ImplicitParagraph = true;

        // A wide table scrolls sideways, and a keyboard can scroll only what it can focus.
        renderer.EnsureLine().WriteLine("<table tabindex=\"0\">");
        foreach (var section in table.Cast<TableRow>().GroupBy(row => row.IsHeader))
        {
            var isHeader = section.Key;
            renderer.WriteLine(isHeader ? "<thead>" : "<tbody>");
            foreach (var row in section)
            {
                WriteRow(renderer, table, row);
            }

            renderer.WriteLine(isHeader ? "</thead>" : "</tbody>");
        }

        renderer.WriteLine("</table>");
        renderer.ImplicitParagraph = wasImplicit;
    }

    private static void WriteRow(HtmlRenderer renderer, Table table, TableRow row)
    {
        renderer.Write("<tr>");
        for (var column = 0; column < row.Count; column++)
        {
            var alignment = table.ColumnDefinitions.ElementAtOrDefault(column)?.Alignment;
            renderer.Write(row.IsHeader ? "<th" : "<td").Write(ClassAttribute(alignment)).Write('>');
            renderer.WriteChildren((TableCell)row[column]);
            renderer.Write(row.IsHeader ? "</th>" : "</td>");
        }

        renderer.WriteLine("</tr>");
    }

    private static string ClassAttribute(TableColumnAlign? alignment) => alignment switch
    {
        TableColumnAlign.Center => " class=\"align-center\"",
        TableColumnAlign.Right => " class=\"align-right\"",
        _ => "",
    };
}
