using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

internal sealed record Passkey(
    long Id, PersonId PersonId, byte[] CredentialId, byte[] PublicKey, long SignCount, bool IsBackupEligible, string Label,
    DateTime CreatedAt, DateTime? UsedAt);

/// <summary>Keeps the public half of each passkey. The host checks signatures with it.</summary>
internal sealed class Passkeys(Database database, TwoFactorAuth twoFactor)
{
    public const int MaxCount = 20;

    private const string Select =
        "select id, person_id, credential_id, public_key, sign_count, is_backup_eligible, label, created_at, used_at from passkeys";

    public Task<List<Passkey>> Of(PersonId person) =>
        database.List<Passkey>($"{Select} where person_id = @person order by id", new { person });

    public Task<Passkey?> Find(byte[] credentialId) =>
        database.Find<Passkey>($"{Select} where credential_id = @credentialId", new { credentialId });

    public Task Add(Passkey passkey) => twoFactor.Change(passkey.PersonId, async transaction =>
    {
        await transaction.Audit(new(AuditAction.PasskeyAdded, passkey.PersonId));
        return await transaction.Run("""
            insert into passkeys (person_id, credential_id, public_key, sign_count, is_backup_eligible, label)
            values (@PersonId, @CredentialId, @PublicKey, @SignCount, @IsBackupEligible, @Label) on conflict do nothing
            """, passkey);
    });

    public Task RecordUse(byte[] credentialId, long signCount) => database.Run(
        "update passkeys set sign_count = greatest(sign_count, @signCount), used_at = now() where credential_id = @credentialId",
        new { credentialId, signCount });

    public Task Remove(PersonId person, long id) =>
        twoFactor.Remove(person, "delete from passkeys where person_id = @person and id = @id", AuditAction.PasskeyRemoved, id);
}
