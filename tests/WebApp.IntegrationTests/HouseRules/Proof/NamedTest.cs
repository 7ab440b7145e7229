using System.Reflection;

namespace WebApp.IntegrationTests.Proof;

/// <summary>Runs another test of this suite, found by its name, against a variant of Program.cs.</summary>
public static class NamedTest
{
    /// <returns>The first failure, or null if every case passed.</returns>
    public static async Task<Exception?> RunAsync(string name, ProgramVariant program)
    {
        ProgramVariant.Current.Value = program;
        var method = typeof(NamedTest).Assembly.GetTypes()
            .Select(type => type.GetMethod(name))
            .OfType<MethodInfo>()
            .Single();
        var constructor = method.DeclaringType!.GetConstructors().Single();
        var rows = method.GetCustomAttributes<InlineDataAttribute>();
        object?[][] cases = [.. rows.Select(row => row.Data).DefaultIfEmpty([])];

        // Outside the try: a variant that cannot even start would fail any test, and so prove nothing.
        var fixtureType = constructor.GetParameters().FirstOrDefault()?.ParameterType ?? typeof(Site);
        await using var fixture = (Site)Activator.CreateInstance(fixtureType)!;
        fixture.StartServer();

        foreach (var arguments in cases)
        {
            var test = constructor.Invoke(constructor.GetParameters() is [] ? [] : [fixture]);
            await using var disposable = test as IAsyncDisposable;
            if (await Record.ExceptionAsync(() => (Task)method.Invoke(test, arguments)!) is { } failure)
            {
                return failure;
            }
        }

        return null;
    }
}
