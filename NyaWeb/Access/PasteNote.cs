namespace NyaWeb.Access;

/// <summary>A way in which a sign-in could give something else than the pasted text did.</summary>
internal enum PasteNote
{
    /// <summary>A line was taken for several values. A sign-in would refuse them if they came as one.</summary>
    JoinedValues,

    /// <summary>The text has the attribute that directories use, which a sign-in does not read.</summary>
    DirectoryAttribute,

    /// <summary>The LDIF has a value for NyA in a comment or in another attribute, and it was passed over.</summary>
    OtherAttribute,

    /// <summary>The LDIF has several entries, whose values were judged as one user's.</summary>
    SeveralEntries,
}
