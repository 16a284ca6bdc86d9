using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Mail;

internal static class MailSetup
{
    public static IServiceCollection AddMail(this IServiceCollection services, MailSettings? server) =>
        services.AddSingleton(provider =>
            new Mailer(server, provider.GetRequiredService<PublicUrl>(), provider.GetRequiredService<Database>()));
}
