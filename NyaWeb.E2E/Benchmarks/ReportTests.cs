namespace NyaWeb.E2E.Benchmarks;

public class ReportTests
{
    [Fact]
    public void Rows_AreSlidesOnlyPastTheirLimits()
    {
        var report = new Report(TextWriter.Null);

        report.More("at the limit", (4, 5), "s", Report.BesideACommit);
        report.More("slower", (4, 5.2), "s", Report.BesideACommit);
        report.More("only informs", (1, 9), "s");
        report.Less("still ahead", (8, 2), "s", atLeast: 4);
        report.Less("less ahead", (6, 2), "s", atLeast: 4);
        report.Less("behind, but only informs", (1, 2), "s");
        report.Figure("within", 300, "MB", atMost: 300);
        report.Figure("larger", 301, "MB", atMost: 300);

        Assert.Equal(["slower", "less ahead", "larger"], report.Slides.Select(slide => slide.Split(':')[0]));
    }
}
