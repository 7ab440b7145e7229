using Markdig.Extensions.TaskLists;
using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace WebApp.Markup;

/// <summary>Writes a task's check box, with the name that a screen reader needs and the stock one lacks.</summary>
internal sealed class TaskRenderer : HtmlObjectRenderer<TaskList>
{
    protected override void Write(HtmlRenderer renderer, TaskList task)
    {
        renderer.Write("<input type=\"checkbox\" disabled=\"\"").Write(task.Checked ? " checked=\"\"" : "");
        renderer.Write(" aria-label=\"").WriteEscape(MarkdownLabels.Task(task.Checked)).Write("\">");
    }
}
