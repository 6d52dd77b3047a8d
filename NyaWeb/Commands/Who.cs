using System.CommandLine;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Commands;

/// <summary>Reads how a command names an applicant. No message repeats a number, since it may end up in a log.</summary>
internal sealed class Who(SnapshotStore snapshots, IConfiguration configuration, Terminal terminal)
{
    public const string Help = "The applicant's identity number, or the id in the URL of their page.";

    private readonly ApplicantFinder _finder = new(
        snapshots,
        IdKey.PathIn(configuration),
        SwedishTime.DayOf(DateTimeOffset.UtcNow)
    );

    /// <summary>It takes several words, because a number is often pasted with a space in it.</summary>
    public static Argument<string[]> Argument(ArgumentArity arity)
    {
        var argument = new Argument<string[]>("WHO") { Description = Help, Arity = arity };
        argument.Validators.Add(result =>
        {
            if (
                result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is
                { } flag
            )
            {
                result.AddError($"'{flag.Value}' is not an option.");
            }
        });
        return argument;
    }

    /// <summary>The id in what was copied from the address of an applicant's page.</summary>
    public static string IdInAddress(string given)
    {
        const string Page = "/applicants/";
        var start = given.IndexOf(Page, StringComparison.OrdinalIgnoreCase);
        var path = start < 0 ? given : given[(start + Page.Length)..];
        return Uri.UnescapeDataString(path.Split('?', '#', '/')[0]);
    }

    public static bool IsNumber(string given) => IdentityNumber.ParseTyped(given) is not null;

    /// <exception cref="InputException">Nobody is found.</exception>
    public KnownApplicant Require(IEnumerable<string> words)
    {
        var given = string.Join(' ', words).Trim();
        return _finder.ById(given)
            ?? _finder.ById(IdInAddress(given))
            ?? ByNumber(given)
            ?? FromElsewhere(given)
            ?? throw new InputException(
                "WHO",
                "that is neither an identity number nor the id of an applicant on this node. Give one person, and check the spelling and case."
            );
    }

    /// <summary>Null if it is not written as an identity number.</summary>
    /// <exception cref="InputException">It is a number, but nobody is found by it.</exception>
    public KnownApplicant? ByNumber(string given)
    {
        if (IdentityNumber.ParseTyped(given) is not { } number)
        {
            return null;
        }

        if (!number.HasRightCheckDigit)
        {
            throw new InputException("WHO", "the identity number's check digit is wrong.");
        }

        var person = _finder.ByNumber(number)
            ?? throw new InputException(
                "WHO",
                "no applicant has that identity number. The number of someone whom the export protects is not stored, so give their id instead."
            );
        if (_finder.WithFaultyNumberLike(person.Number!) is [_, ..] alike)
        {
            terminal.Warn(
                $"These applicants have that date of birth but a faulty number, so no number finds them. If one is this person, give their id: {string.Join(", ", alike)}"
            );
        }

        return person;
    }

    private KnownApplicant? FromElsewhere(string id)
    {
        var person = _finder.ByIdFromElsewhere(id);
        if (person is not null)
        {
            terminal.Warn(
                "No applicant on this node has that id. Check it, unless it is of someone who has not applied yet."
            );
        }

        return person;
    }
}
