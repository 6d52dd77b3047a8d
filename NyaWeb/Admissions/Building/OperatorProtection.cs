using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Building;

/// <summary>Changes the <see cref="ProtectList"/>, and hides those on it in the served snapshot.</summary>
internal sealed class OperatorProtection(
    SnapshotStore snapshots,
    string? idKeyPath,
    TimeProvider time,
    Action<string> warn
)
{
    /// <summary>Puts the person on the list. Call <see cref="HideListed"/> next.</summary>
    /// <exception cref="SnapshotChangeException">Nothing was changed.</exception>
    public ListedId Add(KnownApplicant person) =>
        Change(list =>
        {
            var number = NumberOf(person, list);
            foreach (var id in person.Ids)
            {
                list.Add(new ListedId(id, time.GetUtcNow(), number));
            }

            return list.Find(person.Id)!;
        });

    /// <summary>Returns the ids that were on the list.</summary>
    /// <exception cref="SnapshotChangeException">Nothing was changed.</exception>
    public List<string> Remove(KnownApplicant person) => Change(list => person.Ids.SelectMany(list.Remove).ToList());

    /// <summary>Returns whether the served snapshot named anyone on the list. The one for a rollback stays as it is.</summary>
    /// <exception cref="SnapshotChangeException">The snapshot is as it was.</exception>
    public bool HideListed() => SnapshotSwap.WithLock(snapshots, time, warn, swap =>
        {
            var list = new ProtectList(snapshots, idKeyPath);
            var named = snapshots.IsMissing ? [] : SnapshotFile.Read(snapshots.Path, list.NamedIn);
            if (named.Count > 0)
            {
                SnapshotRebuild.Write(snapshots.Path, swap.DraftPath, toProtect: [], named);
                list.Save();
                swap.PutInPlace(new LedgerFile(snapshots).Read(), keepAs: null);
            }

            return named.Count > 0;
        });

    private T Change<T>(Func<ProtectList, T> change) => SnapshotSwap.WithLock(snapshots, time, warn, _ =>
        {
            var list = new ProtectList(snapshots, idKeyPath);
            var result = change(list);
            list.Save();
            return result;
        });

    private static KeyedNumber? NumberOf(KnownApplicant person, ProtectList list)
    {
        if (person.IdKey is not null)
        {
            return new KeyedNumber(person.Id, person.IdKey);
        }

        if (person.Number is null)
        {
            return null;
        }

        // This refuses if earlier entries need a key that is missing, so no new key takes the place of that one.
        _ = list.WithNumber(person.Number);
        if (list.Key.IsNew)
        {
            list.Key.Save();
        }

        return new KeyedNumber(list.Key.IdOf(person.Number), list.Key.Fingerprint);
    }
}
