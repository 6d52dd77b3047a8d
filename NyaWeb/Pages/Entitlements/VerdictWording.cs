using Microsoft.Extensions.Localization;
using NyaWeb.Access;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Entitlements;

/// <summary>The verdicts on entitlement values in the user's language.</summary>
internal sealed class VerdictWording(IStringLocalizer<Texts> T)
{
    public string Note(PasteNote note) =>
        note switch
        {
            PasteNote.JoinedValues => T[
                "A line was read as several values. The identity provider must send them one by one, since a value that holds several gives nothing."
            ],
            PasteNote.DirectoryAttribute => T[
                "A sign-in reads only eduPersonEntitlement. Values in swamiGmaiAssertion count once a release rule sends them there."
            ],
            PasteNote.OtherAttribute => T[
                "A value for NyA in a comment or in another attribute was passed over, since a sign-in would not read it."
            ],
            _ => T[
                "The text has several directory entries, whose values were judged together. Check one user at a time."
            ],
        };

    public string Reason(JudgedValue value) =>
        value.Reason switch
        {
            null => T["The value counts."],
            _ when value.IsNotOffered => T[
                "This is a real role in NyA, but NyaWeb does not offer it. Nothing needs to be changed."
            ],
            Reasons.WrongPrefix => T[
                "The beginning is misspelt, so at sign-in the value is passed over as meant for another service."
            ],
            Reasons.WrongApplication => T[
                "This is the directory's internal form. The identity provider must send it with the application nya-dw and the university's code, as the rule on /setup does."
            ],
            Reasons.UnknownRole => T[
                "NyaWeb knows only the roles {0} and {1}, so the whole value is ignored.",
                string.Join(", ", Roles.Ids.SkipLast(1)),
                Roles.Ids[^1]
            ],
            Reasons.MissingUniversity => T["The value names no university. It must have o= and the university's code."],
            Reasons.UnknownUniversity => T["There is no university with that code in NyA."],
            Reasons.IssuerNotTrusted => T["Your identity provider may not give rights for that university."],
            Reasons.UnknownScope => T["The value has a limit that NyaWeb does not know and so cannot enforce."],
            Reasons.UnknownDepartment => T[
                "The role counts, but the university has no department with that id in NyA."
            ],
            Reasons.OtherUniversity => T["The value is for another university, and only one counts at a time."],
            _ => T["The value cannot be read. It must be one URN for one university, without spaces."],
        };
}
