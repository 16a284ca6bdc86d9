using System.Globalization;
using ChatWeb.Cli;
using ChatWeb.Startup;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await CommandLine.Run(args, SiteSetup.Open);
