using System.Globalization;
using CsCheck;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>
/// An offering is written as "code/name/course/variant/credits", where the last parts may be left out. The answer has,
/// for each of this year's, the code of its counterpart, "-" for none, or "?" if that could not be decided.
/// </summary>
public class OfferingPairsTests
{
    [Theory]
    // The code alone is never a match.
    [InlineData("1/Biomedicin|2/Läkare", "1/Läkare|3/Biomedicin", "3 1")]
    [InlineData("1/Nytt namn", "1/Gammalt namn", "-")]
    // The course comes before the name.
    [InlineData("1/Nytt namn/ctfys", "2/Gammalt namn/CTFYS|1/Nytt namn", "2")]
    [InlineData("1/Fysik/A", "1/Fysik/B", "-")]
    [InlineData("1/Fysik/A/Lund", "2/Fysik/A/Malmö", "2")]
    // If either lacks a course, the name and the credits decide.
    [InlineData("1/Teknisk  FYSIK/A", "2/teknisk fysik", "2")]
    [InlineData("1/Fysik///30", "1/Fysik///15|2/Fysik///30", "2")]
    [InlineData("1/Fysik///30", "1/Fysik", "-")]
    [InlineData("1/Fysik/A|2/Fysik", "3/Fysik/A|4/Fysik", "3 4")]
    // Among several, the variant decides, then a name that no other has, and then the code.
    [InlineData("1/F/A/Lund|2/F/A/Malmö", "1/F/A/ malmö|2/F/A/LUND", "2 1")]
    [InlineData("1/F//|2/F//Distans", "1/F//Distans|2/F//", "2 1")]
    [InlineData("2/Matematik/A|3/Svenska/A", "1/Matematik/A|2/Svenska/A", "1 2")]
    [InlineData("1/Nytt/A|2/Omskrivet/A", "2/Gammalt/A|1/Äldre/A", "1 2")]
    [InlineData("1/F|2/F", "2/F|1/F", "1 2")]
    [InlineData("1/F/A/Lund|2/F/A/Malmö", "1/F/A|2/F/A", "1 2")]
    [InlineData("1/F/A/Lund|2/F/A/Lund|3/F/A/Malmö", "2/F/A/Lund|4/F/A/Malmö", "- 2 4")]
    // What that does not settle has no match.
    [InlineData("1/F|2/F", "3/F|4/F", "? ?")]
    [InlineData("1/F|2/F", "3/F", "? ?")]
    [InlineData("1/F", "2/F|3/F", "?")]
    [InlineData("1/F|2/F", "1/F|3/F", "1 ?")]
    [InlineData("1/F/A/Lund|2/F/A/Ystad", "3/F/A/Lund|2/F/A/Malmö", "3 -")]
    [InlineData("1/F/A|2/G/A", "3/H/A|4/I/A|5/F", "? ?")]
    public void Offering_IsPairedByCourseOrNameAndNeverByCodeAlone(string thisYear, string lastYear, string answer)
    {
        var (now, before) = (Round("HT2027", thisYear.Split('|')), Round("HT2026", lastYear.Split('|')));

        var pairs = new OfferingPairs(now, before);

        var found = now.Select(pairs.Of).Select(one => one.Offering?.Code ?? (one.IsUndecided ? "?" : "-"));
        Assert.Equal(answer, string.Join(' ', found));
    }

    [Fact]
    public void Pairs_AreMutualAndDoNotDependOnTheOrder()
    {
        var description = Gen.Select(
            Seeded.OneOf("F", "G"),
            Seeded.OneOf("", "A", "B"),
            Seeded.OneOf("", "Lund", "Ystad")
        );
        var round = description
            .Array[0, 6]
            .Select(all => all.Select((one, i) => $"{i}/{one.Item1}/{one.Item2}/{one.Item3}"));

        Gen.Select(round, round)
            .Holds(rounds =>
            {
                var (now, before) = (Round("HT2027", rounds.Item1), Round("HT2026", rounds.Item2));
                var pairs = new OfferingPairs(now, before);
                var reversed = new OfferingPairs([.. before.AsEnumerable().Reverse()], now);

                Assert.All(now.Concat(before), offering =>
                {
                    Assert.Equal(pairs.Of(offering), reversed.Of(offering));
                    if (pairs.Of(offering).Offering is { } other)
                    {
                        Assert.Equal(offering, pairs.Of(other).Offering);
                        var bothHaveACourse = offering.Course is not null && other.Course is not null;
                        Assert.True(bothHaveACourse ? offering.Course == other.Course : offering.Name == other.Name);
                    }
                });
            });
    }

    private static List<Offering> Round(string round, IEnumerable<string> offerings)
    {
        Offering Read(string text, int index)
        {
            var parts = $"{text}///".Split('/').Select(part => part == "" ? null : part).ToArray();
            double? credits = parts[4] is { } given ? double.Parse(given, CultureInfo.InvariantCulture) : null;
            var key = round == "HT2027" ? index : 100 + index;
            return new Offering(
                key,
                round,
                parts[0]!,
                "LU",
                "3011",
                parts[1]!,
                credits,
                null,
                null,
                parts[2],
                parts[3]
            );
        }

        return [.. offerings.Select(Read)];
    }
}
