using NyaWeb.Admissions;

namespace NyaWeb.Tests.Admissions;

public class IdentityNumberTests
{
    [Theory]
    [InlineData("200301012399", true)]
    [InlineData("200402292399", true)]
    [InlineData("200300602399", true)]
    [InlineData("200302292399", false)]
    [InlineData("200300012399", false)]
    [InlineData("200301002399", false)]
    [InlineData("200301010009", false)]
    [InlineData("202701022399", false)]
    [InlineData("000001012399", false)]
    [InlineData("999999999999", false)]
    public void CanBeAPersons_GoesByTheDateAndTheBirthNumber(string twelve, bool expected) =>
        Assert.Equal(expected, IdentityNumber.CanBeAPersons(twelve, new DateOnly(2027, 1, 1)));

    [Theory]
    [InlineData("20030101-2399", "2003-01-01")]
    [InlineData("20231289-2397", "2023-12-29")]
    [InlineData("19900131-T015", "1990-01-31")]
    [InlineData("19901260-2397", "1990-12")]
    [InlineData("19900060-2397", "1990")]
    public void DateOfBirth_IsWhatTheNumberKnowsOfIt(string number, string date) =>
        Assert.Equal(date, IdentityNumber.DateOfBirth(number));
}
