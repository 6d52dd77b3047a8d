namespace NyaWeb.SignIn;

/// <param name="Id">Its name in the store; empty until it has been stored.</param>
/// <param name="Expires">When it ends unless there is more activity.</param>
internal sealed record LiveSession(Session Session, string Id = "", DateTimeOffset Expires = default);
