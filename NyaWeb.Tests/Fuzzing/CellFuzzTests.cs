using System.Globalization;
using NyaWeb.Admissions.Csv;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public sealed class CellFuzzTests : IDisposable
{
    private const string Column = "value";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Date_IsReportedOrADay() =>
        FuzzAsync(
            ["2027-03-25", "20270325", "25 mars 2027 kl. 14:30", "25/3/2027", "2027-03-25-14.30.00.000000"],
            row => row.Date(Column),
            day => Assert.InRange(DateOnly.ParseExact(day, "O", CultureInfo.InvariantCulture).Year, 1900, 9999)
        );

    [Fact]
    public Task Number_IsReportedOrFinite() =>
        FuzzAsync(
            ["19,75", "1 250", "+00012.50", "'7.5", "=\"30\"", "1.5E+2"],
            row => row.Number(Column),
            number => Assert.InRange(number!.Value, 0, double.MaxValue)
        );

    [Fact]
    public Task WholeNumber_IsReportedOrWithinItsRange() =>
        FuzzAsync(
            ["12", "+0003011.", "1 250", "3,0"],
            row => row.Whole(Column, least: 1),
            number => Assert.InRange(number!.Value, 1, 1_000_000)
        );

    [Fact]
    public Task Name_IsReportedOrComposed() =>
        FuzzAsync(
            ["A\u030Asa O'Brien-Öberg", "=\"Zoë\"", "Nguyễn"],
            row => row.Name(Column, required: false),
            name => Assert.True(name.IsNormalized())
        );

    [Fact]
    public Task Code_IsReportedOrFitsInAnAddress() =>
        FuzzAsync(
            ["LU-12345", "'007", "+0003011.", "=\"4500\""],
            row => row.Code(Column),
            code => Assert.Matches(@"^[^\n\t]{1,64}\z", code)
        );

    /// <summary>Reading never throws, and a value that passes without an error holds to the check.</summary>
    private Task FuzzAsync<T>(string[] valid, Func<CsvTable, T?> read, Action<T> check) => Fuzz.RunAsync(300, mutator =>
        {
            var cell = mutator.Text(mutator.Any(valid)).Replace("\"", "\"\"");
            _folder.Write("cells.csv", $"id,{Column}\n1,\"{cell}\"\n");
            var errors = new ImportErrors(warn: _ => { });
            using var row = CsvTable.Open(
                () => _folder["cells.csv"],
                new("cells.csv", "id", Column),
                errors,
                progress: _ => { }
            );

            var value = row?.Read() == true ? read(row) : default;

            var isReported = Record.Exception(errors.ThrowIfAny) is not null;
            if (!isReported && value is not null)
            {
                check(value);
            }
        });
}
