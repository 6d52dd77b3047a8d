using NyaWeb.Admissions.Search;

namespace NyaWeb.Pages.Shared;

internal sealed record SearchForm(string? Query, SearchProblem? Problem, bool HasFocus);
