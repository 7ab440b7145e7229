namespace Throughline.Inspector.Tests.Helpers;

/// <summary>This file maps endpoints and adds no stage.</summary>
internal static class TodoHelper
{
    public const int LineOfOneTodo = 11;
    public const int LineOfTodoPage = 12;

    public static void MapTodos(this WebApplication app)
    {
        app.MapGet("/todos/{id:int}", (int id) => id);
        app.MapGet("/todos", (int page) => page);
    }
}
