namespace NyaWeb.Admissions.Demo;

/// <summary>What the demo data is made from. The departments and their ids are invented.</summary>
internal static class DemoWords
{
    /// <summary>For a newcomer to try: a name, a test number, and the name misspelt.</summary>
    public static readonly string[] Searches = ["Andersson", "030101-2399", "Andresson"];

    public static readonly string[] GivenNames = """
        Alva Amir Anna Anton Astrid Axel Björn Clara David Ebba Elias Elin Emil Emma Erik Fatima Filip Frida Gustav Hanna Hugo Ida Ingrid
        Isak Johan Jonas Julia Karin Karl Klara Lars Leila Linnéa Lovisa Lucas Maja Malin Maria Matilda Mei Mikael Mohammed Moa Nils Noah
        Olivia Omar Oskar Per Rasmus Saga Samira Sara Simon Sofia Sören Tove Viktor Wilma Yusuf Zoë Åke Åsa Örjan
        """.Split([' ', '\n']);

    public static readonly string[] FamilyNames =
    [
        .. """
            Ahmed Ali Andersson Bengtsson Chen Eriksson García Gustafsson Hansson Hassan Jansson Johansson Jönsson Karlsson Kowalski Larsson
            Müller Nguyen Nilsson O'Brien Olsson Persson Petrović Svensson Virtanen Wallin Yılmaz Zetterlund
            """.Split([' ', '\n']),
        .. from first in "Berg Björk Dahl Ek Fors Hag Holm Lind Lund Ny Sand Sjö Sten Sund Vik Å Äng Ö".Split(' ')
        from last in "berg blad gren kvist lund man mark ström".Split(' ')
        where !first.Equals(last, StringComparison.OrdinalIgnoreCase)
        select first + last,
    ];

    public static readonly (string University, string Id, string Subject)[] Departments =
    [
        ("LU", "3011", "Matematik"),
        ("LU", "4500", "Psykologi"),
        ("LU", "4600", "Historia"),
        ("LU", "5100", "Juridik"),
        ("UU", "1100", "Biologi"),
        ("UU", "5100", "Statsvetenskap"),
        ("KTH", "2200", "Datavetenskap"),
        ("KTH", "2300", "Arkitektur"),
        ("GU", "7100", "Pedagogik"),
        ("UMU", "7200", "Sociologi"),
    ];

    public static readonly string[] Subjects =
        "Fysik Kemi Filosofi Geografi Lingvistik Nationalekonomi Arkeologi Statistik Musikvetenskap Ekologi".Split(' ');

    /// <summary>With each round's share of the applicants, in hundredths.</summary>
    public static readonly (Round Round, int Year, int Weight)[] Rounds =
    [
        (new("HT2023", "Hösttermin 2023", "Avslutad"), 2023, 13),
        (new("VT2024", "Vårtermin 2024", "Avslutad"), 2024, 5),
        (new("HT2024", "Hösttermin 2024", "Avslutad"), 2024, 14),
        (new("VT2025", "Vårtermin 2025", "Avslutad"), 2025, 5),
        (new("HT2025", "Hösttermin 2025", "Avslutad"), 2025, 15),
        (new("VT2026", "Vårtermin 2026", "Avslutad"), 2026, 6),
        (new("HT2026", "Hösttermin 2026", "Avslutad"), 2026, 17),
        (new("VT2027", "Vårtermin 2027", "Avslutad"), 2027, 6),
        (new("HT2027", "Hösttermin 2027", "Urval 2"), 2027, 19),
    ];

    public static readonly string[] Lacks =
    [
        "Saknar grundläggande behörighet",
        "Saknar Matematik 3b",
        "Saknar Engelska 6",
        "Dokument saknas",
    ];

    public static readonly string[] Conditions = ["Studieavgiftsvillkor", "Behörighetsvillkor"];

    public static readonly string[] RareResults =
    [
        "Struken med annan orsak",
        "Ej behandlat",
        "Ej till urval - Struken -Sen anmälan inte tillåten",
    ];

    public static readonly string[] Programmes =
    [
        "Naturvetenskapsprogrammet",
        "Samhällsvetenskapsprogrammet",
        "Ekonomiprogrammet",
        "Teknikprogrammet",
        "Humanistiska programmet",
    ];

    public static readonly string[] Documents = ["Examensbevis", "Personligt brev", "Arbetsgivarintyg", "Studieintyg"];
}
