using System.Reflection;
using System.Text.Json;

namespace Throughline.Inspector.Source;

/// <summary>
/// Tells the app's own projects from its libraries. Symbols cannot, because many packages carry theirs.
/// </summary>
internal sealed class AppAssemblies
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private List<Type>? _types;

    public AppAssemblies(string applicationName, MethodBase? caller)
    {
        // An app may give itself any name. In a test, the process is not the app.
        var named = AppDomain.CurrentDomain.GetAssemblies()
            .FirstOrDefault(assembly => assembly.GetName().Name == applicationName);
        Assembly?[] candidates = [named, Assembly.GetEntryAssembly()];
        Main = [.. candidates.OfType<Assembly>().Distinct()];

        foreach (var assembly in Main.Append(caller?.Module.Assembly).OfType<Assembly>().Distinct())
        {
            _names.Add(assembly.GetName().Name!);
            _names.UnionWith(ProjectsReferencedBy(assembly));
        }

        _names.Remove(typeof(AppAssemblies).Assembly.GetName().Name!);
    }

    /// <summary>The assemblies that may hold the entry point or the Startup class.</summary>
    public List<Assembly> Main { get; }

    /// <summary>The classes of the app's projects that are loaded.</summary>
    public List<Type> Types =>
        _types ??= [.. AppDomain.CurrentDomain.GetAssemblies().Where(Contains).SelectMany(TypesIn)];

    public bool Contains(MemberInfo member) => Contains(member.Module.Assembly);

    /// <summary>The app's methods that may run in place of one of its virtual or interface methods.</summary>
    public IEnumerable<MethodBase> ImplementationsOf(MethodBase method)
    {
        var declaringType = method.DeclaringType;
        if (!method.IsVirtual || method.IsFinal || declaringType is null || !Contains(method))
        {
            return [];
        }

        // The name of an explicit implementation begins with that of its interface.
        return Types
            .Where(type => type != declaringType && declaringType.IsAssignableFrom(type))
            .SelectMany(type => type.GetMethods(Closures.Declared))
            .Where(candidate => candidate.IsVirtual && candidate.Name.Split('.').Last() == method.Name);
    }

    private bool Contains(Assembly assembly) => _names.Contains(assembly.GetName().Name ?? "");

    private static IEnumerable<Type> TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }

    /// <summary>The build lists each dependency in a .deps.json file, as a project or a package.</summary>
    private static List<string> ProjectsReferencedBy(Assembly assembly)
    {
        var path = Path.ChangeExtension(assembly.Location, ".deps.json");
        if (!File.Exists(path))
        {
            return [];
        }

        using var file = JsonDocument.Parse(File.ReadAllText(path));
        var libraries = file.RootElement.GetProperty("libraries");
        var targets = file.RootElement.GetProperty("targets").EnumerateObject();

        List<string> names = [];
        foreach (var library in targets.SelectMany(target => target.Value.EnumerateObject()))
        {
            var isProject = libraries.GetProperty(library.Name).GetProperty("type").ValueEquals("project");
            if (isProject && library.Value.TryGetProperty("runtime", out var assemblies))
            {
                names.AddRange(assemblies.EnumerateObject().Select(dll => Path.GetFileNameWithoutExtension(dll.Name)));
            }
        }

        return names;
    }
}
