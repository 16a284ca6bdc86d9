using System.Collections.Concurrent;
using System.Text.Json;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Messages;

/// <summary>
/// A kind of thing that a message can have besides its text, such as files or reactions. Registering one with
/// <see cref="MessagePartRegistration.AddMessagePart"/> makes every query load it, and every page show it with the partial
/// Pages/Chats/Parts/_{Name}.cshtml. Deletion, erasure, backup and export follow the same registration.
/// </summary>
/// <param name="SelectSql">SQL for the part of message <c>m</c> as JSON, or null if the message has none.</param>
internal sealed record MessagePart(string Name, TableRules Table, string SelectSql)
{
    /// <summary>Otherwise it shows below the text. Parts show in the order of their registration.</summary>
    public bool IsAboveText { get; init; }

    /// <summary>SQL for the chats in which it names or counts <c>@person</c>. Renaming, merging or erasing them refreshes those.</summary>
    public string? ChatsShowingPersonSql { get; init; }

    /// <summary>Receives SQL for the ids of messages, and returns SQL for those in which it shows their text.</summary>
    public Func<string, string>? MessagesShowingSql { get; init; }

    /// <summary>For a part that links make: SQL that removes it from message <c>@id</c> unless its link is among <c>@Urls</c>.</summary>
    public string? DropUnlinkedSql { get; init; }

    /// <summary>Says why the text of a message cannot be edited, if this part of it forbids that.</summary>
    public Func<Message, Refusal?>? RefuseEdit { get; init; }

    /// <summary>Returns an object with the fields that it adds to an exported message. Required if its table is exported.</summary>
    public Func<Message, ExportIds, object>? Export { get; init; }
}

/// <summary>Stores a part in the transaction that stores its message, under the chat's lock.</summary>
internal delegate Task PartWriter(Transaction transaction, MessageId message);

/// <summary>The ids that an export gives to people and chats.</summary>
internal sealed record ExportIds(Dictionary<PersonId, string> People, Dictionary<ChatId, string> Chats);

/// <summary>The parts that one message has. Each is deserialized when it is first read.</summary>
internal sealed class MessageParts(JsonElement byName)
{
    private ConcurrentDictionary<string, object?>? values;

    public static MessageParts None { get; } = new(JsonElement.Parse("{}"));

    public bool Has(MessagePart part) => byName.TryGetProperty(part.Name, out var json) && json.ValueKind != JsonValueKind.Null;

    /// <returns>Null if the message does not have this part.</returns>
    public T? Get<T>(MessagePart part) where T : class => Has(part)
        ? (T?)(values ??= new(concurrencyLevel: 1, capacity: 1)).GetOrAdd(part.Name, name => SqlTypes.FromJson<T>(byName.GetProperty(name)))
        : null;
}

internal static class MessagePartRegistration
{
    public static IServiceCollection AddMessagePart(this IServiceCollection services, MessagePart part) =>
        services.AddSingleton(part).AddTables(part.Table);
}
