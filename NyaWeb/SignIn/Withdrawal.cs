using NyaWeb.Audit;

namespace NyaWeb.SignIn;

/// <summary>Why someone is shut out although their IdP signed them in. The numbers are stored in sessions.</summary>
internal enum Withdrawal
{
    UserBlocked = 1,
    IdentityProviderBlocked = 2,
    IdentityProviderGone = 3,
    IssuerNotTrusted = 4,
}

/// <param name="actor">Null when the refusal is not to be audited: it has been, or nobody is known.</param>
internal sealed class AccessWithdrawnException(Withdrawal cause, Actor? actor = null)
    : Exception($"Access is withdrawn: {cause}.")
{
    public Withdrawal Cause => cause;

    public Actor? Actor => actor;
}
