using ChatWeb.Core.Auth;
using ChatWeb.Core.Mail;
using ChatWeb.Http;
using ChatWeb.Mail;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class ForgotModel(Mailer mailer, PasswordResetMail mail, SsoRules rules) : FormPage
{
    public bool HasPasswords => !rules.IsSsoOnly;

    public bool CanMail => mailer.IsOn && HasPasswords;

    public bool IsAsked => Request.Query.ContainsKey("saved");

    public Task<IActionResult> OnPost(string? name) => Saved(CanMail ? mail.Request(name, HttpContext.IpAddress()) : Task.CompletedTask);
}
