using System.Reflection;
using Xunit.Sdk;

namespace NyaWeb.Tests.Support;

/// <summary>A test that starts another program is marked <c>[Trait(Needs.Name, Needs.Program)]</c>. The quick round leaves it out.</summary>
internal static class Needs
{
    public const string Name = "Needs";
    public const string Program = "program";
}

/// <summary>Fails a test that lacks the mark, also on a machine that has the program.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class OnlyMarkedTestsStartProgramsAttribute : BeforeAfterTestAttribute
{
    public override void Before(MethodInfo methodUnderTest)
    {
        var attributes = methodUnderTest.CustomAttributes.Concat(methodUnderTest.ReflectedType!.CustomAttributes);
        Child.IsForbidden.Value = !attributes.Any(attribute =>
            attribute.AttributeType == typeof(TraitAttribute)
            && attribute.ConstructorArguments is [{ Value: Needs.Name }, { Value: Needs.Program }]
        );
    }
}
