using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Import;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing.Snapshots;

/// <param name="Protected">The people whom it protects, by their place in <see cref="Nights.TracesOf"/>.</param>
internal sealed record Night(string Folder, DateTimeOffset Date, int[] Protected, int[] Present)
{
    /// <summary>Runs something while the files have another date.</summary>
    public void Dated(DateTimeOffset date, Action step)
    {
        void Set(DateTimeOffset to) =>
            Array.ForEach(Directory.GetFiles(Folder), file => File.SetLastWriteTimeUtc(file, to.UtcDateTime));

        Set(date);
        step();
        Set(Date);
    }
}

/// <summary>A series of nightly exports about a few people, who come and go, change ids, and gain or lose protection.</summary>
internal sealed class Nights(TempFolder folder, Random random, FakeTimeProvider time)
{
    private static readonly string[] Surnames = ["Almqvist", "Bergstrand", "Cederholm", "Dahlgren", "Ekelund"];
    private static readonly int People = Surnames.Length;

    private readonly string[] _ids = [.. Enumerable.Range(0, People).Select(person => $"p{person}")];
    private readonly bool[] _isProtected = new bool[People];
    private readonly bool[] _isAbsent = new bool[People];

    public List<Night> All { get; } = [];

    /// <summary>What no snapshot may hold about a protected person.</summary>
    public static string[] TracesOf(int person) => [Surnames[person], NumberOf(person)];

    public Night Next()
    {
        time.Advance(TimeSpan.FromDays(1));
        for (var person = 0; person < People; person++)
        {
            _isProtected[person] ^= random.Next(4) == 0;
            _isAbsent[person] = person > 0 && random.Next(6) == 0;
            _ids[person] = random.Next(4) == 0 ? $"p{person}-{All.Count}" : _ids[person];
        }

        var present = Enumerable.Range(0, People).Where(person => !_isAbsent[person]).ToList();
        var night = new Night(
            folder[$"night{All.Count}"],
            time.GetUtcNow(),
            [.. present.Where(person => _isProtected[person])],
            [.. present]
        );
        Write(night, present);
        All.Add(night);
        return night;
    }

    public static string NumberOf(int person) => $"19900101T0{person}{IdentityNumber.CheckDigit($"900101T0{person}")}";

    private void Write(Night night, List<int> present)
    {
        // The given name differs from night to night, so that no two nights have the same applicants.csv.
        string Applicant(int person)
        {
            var isMasked = _isProtected[person] && random.Next(3) == 0;
            return $"{_ids[person]},{(isMasked ? "" : NumberOf(person))},Kim {(char)('a' + (All.Count % 26))}{(char)('a' + (All.Count / 26))},{Surnames[person]},,,{_isProtected[person]}";
        }

        Dictionary<CsvFile, IEnumerable<string>> rows = new()
        {
            [ImportFormat.Universities] = ["LU,Lund,"],
            [ImportFormat.Departments] = ["LU,1,Matematik"],
            [ImportFormat.Rounds] = [$"HT2027,Natt {All.Count}"],
            [ImportFormat.Offerings] = ["HT2027,LU-ALG,LU,1,Algebra,,"],
            [ImportFormat.Applicants] = present.Select(Applicant),
            [ImportFormat.Applications] = present.Select(person => $"{_ids[person]},HT2027,LU-ALG,1,,,,,"),
            [ImportFormat.Merits] = present.Select(person => $"{_ids[person]},Betyg,{Surnames[person]},"),
            [ImportFormat.Documents] = [],
        };

        Directory.CreateDirectory(night.Folder);
        foreach (var (file, lines) in rows)
        {
            var header = File.ReadLines(Repository.Path($"NyaWeb.Tests/Admissions/Sample/{file.Name}")).First();
            var path = Path.Combine(night.Folder, file.Name);
            File.WriteAllLines(path, lines.Prepend(header));
            File.SetLastWriteTimeUtc(path, night.Date.UtcDateTime);
        }
    }
}
