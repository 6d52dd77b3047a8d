using System.Text.Json.Serialization;

namespace NyaWeb.Audit.Events;

/// <summary>
/// Something that the audit log records. A derived type's properties are the line's <c>Subject</c>, in their order.
/// Outside programs read them, so they may only be added to.
/// </summary>
internal abstract record AuditEvent([property: JsonIgnore] string Action)
{
    /// <summary>Whether an open page fetched itself again after new data had come. The browser says so, and could lie.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Renewal { get; init; }

    /// <summary>What is written as the line's <c>Subject</c>.</summary>
    public virtual object? Subject() => this;
}

/// <summary>An event in which applicants were shown. <c>audit --applicant</c> finds it if <see cref="AuditRecord"/> lists it.</summary>
internal abstract record ApplicantsEvent(string Action) : AuditEvent(Action)
{
    /// <summary>Those whom the line itself names.</summary>
    public abstract IEnumerable<string> Named();

    /// <summary>The files that name those who were too many for the line. The first has them all. Null is no file.</summary>
    public virtual IEnumerable<string?> ListFiles() => [];

    /// <summary>Those whose details were shown, as opposed to only counted or asked for. Null if that is not known.</summary>
    public virtual ListedApplicants? OnScreen() => new() { Applicants = [.. Named()] };
}

/// <summary>Marks a property that tells of several applicants. It is left out of an answer about one of them.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NamesOthersAttribute : Attribute;
