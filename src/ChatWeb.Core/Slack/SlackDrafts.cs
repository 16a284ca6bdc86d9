using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Slack;

internal static class SlackDrafts
{
    /// <summary>Converts a payload in Slack's format to a draft.</summary>
    public static Draft Draft(this SlackConversion conversion, ChatId chat, PersonId sender, LooseJson payload) =>
        new(chat, sender, new SlackMessageConverter(conversion).Of(payload), Format: conversion.Format) { IsConverted = true };
}
