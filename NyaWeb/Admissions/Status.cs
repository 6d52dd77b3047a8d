namespace NyaWeb.Admissions;

/// <summary>The numbers are stored in snapshots.</summary>
internal enum Status
{
    Admitted = 1,
    Conditional = 2,
    Reserve = 3,
    Pending = 4,
    Declined = 5,
    Struck = 6,
}
