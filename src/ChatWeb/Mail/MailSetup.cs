using ChatWeb.Core.Jobs;
using ChatWeb.Hosting;

namespace ChatWeb.Mail;

internal static class MailSetup
{
    public static WebApplicationBuilder AddMail(this WebApplicationBuilder builder, Settings settings)
    {
        builder.Services.AddSingleton<AccountMail>().AddSingleton<PasswordResetMail>();

        // A node with no mail server leaves these jobs to one that has one.
        if (settings.Notify.Mail is not null)
        {
            builder.Services
                .AddSingleton<IJobHandler, DigestJobHandler>()
                .AddSingleton<IJobHandler, AdminNoticeMail>()
                .AddSingleton<IJobHandler, WelcomeMail>()
                .AddSingleton<IJobHandler, ReplacedEmailMail>()
                .AddSingleton<IJobHandler>(provider => provider.GetRequiredService<PasswordResetMail>());
        }
        return builder;
    }
}
