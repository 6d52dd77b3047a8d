using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Syntax.Elements.Types;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using NyaWeb.Tests.Support;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace NyaWeb.Tests;

/// <summary>Holds the code to the diagram in docs/architecture.md.</summary>
public class ArchitectureTests
{
    private static readonly string[] TopToBottom =
    [
        "Commands",
        "Pages",
        "Web",
        "SignIn",
        "Admissions",
        "Audit",
        "Saml",
        "Access",
        "Storage",
        "Settings",
    ];

    private static readonly System.Reflection.Assembly Product = typeof(Program).Assembly;

    private static readonly Architecture Code = new ArchLoader().LoadAssembly(Product).Build();

    public static TheoryData<string> BelowTheTop => [.. TopToBottom.Skip(1)];

    [Theory]
    [MemberData(nameof(BelowTheTop))]
    public void Folder_UsesNoneAboveIt(string folder) =>
        MustNotUse(In(folder), Pattern(TopToBottom.TakeWhile(above => above != folder)));

    [Fact]
    public void AccessAndSaml_DoNotKnowEachOther()
    {
        MustNotUse(In("Access"), Pattern("Saml"));
        MustNotUse(In("Saml"), Pattern("Access"));
    }

    [Fact]
    public void ITfoxtec_IsUsedOnlyInSaml() =>
        MustNotUse(Types().That().DoNotHaveFullNameMatching(Pattern("Saml")), @"^ITfoxtec\.");

    /// <summary>Constants and <c>nameof</c> leave no trace in the assembly, so the source is read too.</summary>
    [Theory]
    [MemberData(nameof(BelowTheTop))]
    public void Source_NamesNoFolderThatItMayNotUse(string folder)
    {
        var forbidden = TopToBottom.TakeWhile(above => above != folder).Concat(folder == "Saml" ? ["Access"] : []);
        var files = Directory.GetFiles(Repository.Path($"NyaWeb/{folder}"), "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(Pattern(forbidden).TrimStart('^'), File.ReadAllText(file)));
    }

    [Fact]
    public void Console_IsUsedOnlyByTheTerminalAndTheLog() =>
        MustNotUse(Types().That().DoNotHaveFullNameMatching(@"\.(Terminal|JsonOutputSink)\b"), @"^System\.Console$");

    /// <summary>Every other way to the applicants' data goes through a reader that only a role unlocks.</summary>
    [Theory]
    [InlineData(@"\.Unlock\(", "Index.cshtml.cs PageRoutes.cs")]
    [InlineData(@"SnapshotPool|SnapshotFile|Sqlite(Connection|Command)|(?i:snapshots?)\.Open\(", "")]
    public void AdmissionsData_IsOpenedByNoOtherPageOrRoute(string opening, string allowed)
    {
        string[] folders = ["NyaWeb/Pages", "NyaWeb/Web"];
        var files = folders.SelectMany(folder =>
            Directory.GetFiles(Repository.Path(folder), "*.cs*", SearchOption.AllDirectories)
        );

        var opened = files.Where(file => Regex.IsMatch(File.ReadAllText(file), opening)).Select(Path.GetFileName);

        Assert.Equal(allowed, string.Join(' ', opened.Order()));
    }

    [Fact]
    public void SiblingSubfolders_FormNoCycle()
    {
        var inAssembly = Code.Types.SelectMany(
            type => type.Dependencies,
            (type, dependency) => (User: type.Namespace.FullName, Used: dependency.Target.Namespace?.FullName ?? "")
        );
        var uses = inAssembly.Concat(UsesInSource()).Where(use => AreSiblings(use.User, use.Used)).ToList();

        Assert.Contains(("NyaWeb.Admissions.Import", "NyaWeb.Admissions.Building"), uses);
        Assert.Empty(InCycles(uses));
    }

    [Fact]
    public void CycleSearch_FindsTheUsesInACycleAndNoOthers() =>
        Assert.Equal(
            [("a", "b"), ("b", "c"), ("c", "a")],
            InCycles([("top", "a"), ("a", "b"), ("b", "c"), ("c", "a"), ("c", "bottom")])
        );

    [Fact]
    public void Folders_AreAllInTheOrder()
    {
        var folders = Product
            .GetTypes()
            .Select(type => type.Namespace?.Split('.'))
            .Where(parts => parts is ["NyaWeb", _, ..])
            .Select(parts => parts![1]);

        // Resources holds only the Swedish texts.
        Assert.Equal(TopToBottom.Append("Resources").Order(), folders.Distinct().Order());
    }

    /// <summary>The formatter breaks a call inside an interpolation if the line is long. Give the value a name first.</summary>
    [Fact]
    public void Interpolations_AreNotBrokenOverLines()
    {
        var files = Directory.GetFiles(Repository.Path("NyaWeb"), "*.cs", SearchOption.AllDirectories);

        Assert.All(files, file => Assert.DoesNotMatch(@"(?m)\{[\w.]*\($", File.ReadAllText(file)));
    }

    [Fact]
    public void Usings_OfOurOwnNamespaces_AreNeverGlobal()
    {
        string[] projects = ["NyaWeb", "NyaWeb.Tests", "NyaWeb.E2E"];
        var files = projects.SelectMany(project =>
            Directory.GetFiles(Repository.Path(project), "*.cs", SearchOption.AllDirectories)
        );

        // The build writes a project file's Using items to obj/, which is among these.
        Assert.All(files, file => Assert.DoesNotMatch(@"(?m)^global using .*\bNyaWeb\b", File.ReadAllText(file)));
    }

    private static IEnumerable<(string User, string Used)> UsesInSource() =>
        from file in Directory.GetFiles(Repository.Path("NyaWeb"), "*.cs", SearchOption.AllDirectories)
        let source = File.ReadAllText(file)
        let user = Regex.Match(source, "(?m)^namespace (.*);").Groups[1].Value
        from used in Regex.Matches(source, @"\bNyaWeb\.\w+\.\w+")
        select (user, used.Value);

    private static bool AreSiblings(string one, string other) =>
        one.Split('.') is ["NyaWeb", var parent, var name]
        && other.Split('.') is ["NyaWeb", var otherParent, var otherName]
        && parent == otherParent
        && name != otherName;

    /// <summary>Drops every use that cannot be part of a cycle, until none is left to drop.</summary>
    private static List<(string User, string Used)> InCycles(IEnumerable<(string User, string Used)> uses)
    {
        var all = uses.Distinct().ToList();
        var kept = all.FindAll(use =>
            all.Exists(before => before.Used == use.User) && all.Exists(after => after.User == use.Used)
        );
        return kept.Count == all.Count ? kept : InCycles(kept);
    }

    private static GivenTypesConjunction In(string folder) => Types().That().HaveFullNameMatching(Pattern(folder));

    private static string Pattern(params IEnumerable<string> folders) => $@"^NyaWeb\.({string.Join('|', folders)})\b";

    private static void MustNotUse(GivenTypesConjunction users, string pattern) =>
        users.Should().NotDependOnAny(Types(includeReferenced: true).That().HaveFullNameMatching(pattern)).Check(Code);
}
