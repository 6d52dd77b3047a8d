using System.Text;
using System.Text.Json.Nodes;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Audit.Reading;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

public class EventTypeTests
{
    /// <summary>If this fails, add the new event to AuditRecord's table, and cause it in the approved tests.</summary>
    [Fact]
    public void EveryEventThatShowsApplicants_IsReadBack()
    {
        var types = typeof(AuditEvent).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(ApplicantsEvent)));
        var lines = File.ReadLines(Repository.Path("NyaWeb.Tests/Approved/audit-views.txt"))
            .Concat(File.ReadLines(Repository.Path("NyaWeb.Tests/Approved/audit-applicants.txt")));

        var readBack = lines.Select(line =>
            Parse(
                line[
                    line.IndexOf("\"Action\"", StringComparison.Ordinal)..line.IndexOf(
                        ",\"Chain\"",
                        StringComparison.Ordinal
                    )
                ]
            )
        );

        Assert.Empty(types.Except(readBack.Select(record => record.Event?.GetType())));
    }

    [Theory]
    [InlineData("view-applicant", """{"Applicant":7}""", true)]
    [InlineData("export-list", """{"Detail":{"Applicants":"a1"}}""", true)]
    [InlineData("search", "null", true)]
    [InlineData("sign-out", "null", false)]
    public void Subject_ThatDoesNotFitItsAction_MayHideApplicants(string action, string subject, bool mayHide) =>
        Assert.Equal(mayHide, Parse($"\"Action\":\"{action}\",\"Subject\":{subject},\"Format\":2").HidesItsApplicants);

    [Fact]
    public void Redaction_LeavesOutWhatTheTypeDoesNotDeclare()
    {
        var subject = JsonNode.Parse(
            """{"Kind":"name","Others":["a2"],"Detail":{"People":2,"Applicants":["a2"],"More":"a3"}}"""
        );

        var kept = Redaction.WithoutOthers(subject!.AsObject(), typeof(Searched));

        Assert.Equal("""{"Kind":"name","Detail":{"People":2}}""", kept.ToJsonString());
    }

    private static AuditRecord Parse(string properties) =>
        AuditRecord.Parse(Encoding.UTF8.GetBytes($"{{{properties}}}"))!;
}
