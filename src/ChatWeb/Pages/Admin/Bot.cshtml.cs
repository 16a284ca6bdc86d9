using ChatWeb.Access;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

/// <summary>New secrets or a new URL would give access to the bot's chats, so both need a recent sign-in.</summary>
[AdminsOnly]
internal sealed class BotModel(BotAccounts bots, SlashCommands commands, BotClient client) : FormPage
{
    public Bot Bot { get; private set; } = null!;

    public List<SlashCommand> Commands { get; private set; } = [];

    public BotSecrets? Renewed { get; private set; }

    public bool HasTestedUnsaved { get; private set; }

    private PersonId Id => new(RouteNumber("botId"));

    public Task<IActionResult> OnPostAddress(string? address) => SavedIfRecent(() => bots.SetUrl(Me.Id, Id, address));

    public async Task<IActionResult> OnPostTest()
    {
        var bot = await bots.Get(Id);
        var address = Request.Form["address"] is [var input] ? BotAccounts.ParseUrl(input) : bot.Url;
        var test = client.Verify(bot, address, HttpContext.RequestAborted);
        if (address == bot.Url)
            return await Saved(test);
        await test;
        KeepsPosted = HasTestedUnsaved = true;
        return Page();
    }

    public Task<IActionResult> OnPostCommand(string? command, string? description) => Saved(commands.Add(Me.Id, Id, command, description));

    public Task<IActionResult> OnPostDrop(string? dropped) => Saved(commands.Remove(Me.Id, Id, dropped));

    public Task<IActionResult> OnPostEmails(bool on) =>
        on ? SavedIfRecent(() => bots.LetSeeEmails(Me.Id, Id, on)) : Saved(bots.LetSeeEmails(Me.Id, Id, on));

    public async Task OnPostRenew()
    {
        await EnsureRecentSignIn();
        Renewed = await bots.Renew(Me.Id, Id);
    }

    public Task<IActionResult> OnPostRevoke() => Saved(bots.Revoke(Me.Id, Id));

    public async Task<IActionResult> OnPostRemove()
    {
        await bots.Remove(Me.Id, Id);
        return SeeOther("/admin/bots");
    }

    protected override async Task Load() => (Bot, Commands) = (await bots.Get(Id), await commands.Of(Id));
}
