namespace ChatWeb.Tests.Access;

/// <summary>
/// What every route answers each kind of caller. The chat is a private group with a manager, which the guest, the member and
/// the deactivated person are in, and the admin is not. After the statuses comes what is posted. <see cref="Scene"/> fills in braces.
/// </summary>
internal static class RouteTable
{
    public static readonly string[] Callers = ["signed-out", "guest", "non-member", "member", "manager", "admin", "deactivated"];

    public const string Text = """
        #                                                               out gst non mem mgr adm dea
        GET /health/live                                                200 200 200 200 200 200 200
        GET /health/ready                                               200 200 200 200 200 200 200
        GET /metrics                                                    401 403 403 403 403 200 401
        GET /assets/{build}/{name}                                      200 200 200 200 200 200 200
        GET /assets/{build}/people/{id}.css                             200 200 200 200 200 200 200
        GET /assets/{build}/chats/{id}.css                              200 200 200 200 200 200 200
        GET /assets/{build}/threads/{ids}.css                           200 200 200 200 200 200 200
        GET /worker.js                                                  200 200 200 200 200 200 200
        GET /manifest.webmanifest                                       200 200 200 200 200 200 200

        GET /sign-in                                                    200 200 200 200 200 200 200
        POST /sign-in                                                   401 303 303 303 303 303 403 username={me}&password={password}
        GET /sign-in/code                                               200 200 200 200 200 200 200
        POST /sign-in/code                                              400 400 400 400 400 400 400 code=123456
        GET /sign-in/passkey                                            200 200 200 200 200 200 200
        POST /sign-in/passkey?handler=start                             200 200 200 200 200 200 200
        POST /sign-in/passkey                                           400 400 400 400 400 400 400 challenge=none
        GET /sign-in/sso                                                302 302 302 302 302 302 302
        GET /sign-in/sso/callback                                       400 400 400 400 400 400 400
        GET /sign-out                                                   200 200 200 200 200 200 200
        POST /sign-out                                                  303 303 303 303 303 303 303
        GET /forgot                                                     200 200 200 200 200 200 200
        POST /forgot                                                    303 303 303 303 303 303 303 name=nobody
        GET /welcome/{secret}                                           404 404 404 404 404 404 404
        POST /welcome/{secret}                                          404 404 404 404 404 404 404 username=new&password={password}
        GET /verify/{secret}                                            404 404 404 404 404 404 404
        POST /verify/{secret}                                           404 404 404 404 404 404 404
        GET /rescue/{secret}                                            404 404 404 404 404 404 404
        POST /rescue/{secret}                                           404 404 404 404 404 404 404
        GET /unsubscribe/{secret}                                       404 404 404 404 404 404 404
        POST /unsubscribe/{secret}                                      404 404 404 404 404 404 404
        GET /hooks/{secret}                                             405 405 405 405 405 405 405
        POST /hooks/{secret}                                            404 404 404 404 404 404 404
        GET /slack/api/{method}                                         200 200 200 200 200 200 200
        POST /slack/api/{method}                                        200 200 200 200 200 200 200
        GET /slack/socket/{secret}                                      400 400 400 400 400 400 400
        POST /slack/answers/{secret}                                    404 404 404 404 404 404 404 {"text": "hello"}
        POST /slack/uploads/{secret}                                    404 404 404 404 404 404 404
        GET /slack/files/{messageId}/{position}                         401 401 401 401 401 401 401

        GET /                                                           302 200 200 200 200 200 302
        GET /Index                                                      302 200 200 200 200 200 302
        GET /shell                                                      302 200 200 200 200 200 302
        GET /inbox                                                      302 200 200 200 200 200 302
        GET /events                                                     401 200 404 200 200 404 401 chat={chatId}
        GET /search                                                     302 200 200 200 200 200 302 q=plans&chat={chatId}
        GET /mentions                                                   302 200 200 200 200 200 302
        GET /threads                                                    302 200 200 200 200 200 302
        GET /saved                                                      302 200 200 200 200 200 302
        GET /keys                                                       302 200 200 200 200 200 302
        GET /switcher                                                   302 200 200 200 200 200 302 q=known
        POST /inbox/read                                                401 303 303 303 303 303 401
        GET /people/{personId}                                          302 200 200 200 200 200 302
        POST /people/{personId}                                         401 303 303 303 303 303 401
        GET /people/{personId}/picture                                  302 200 200 200 200 200 302
        GET /emoji                                                      302 200 200 200 200 200 302
        POST /emoji?handler=add                                         401 403 400 400 400 400 401 name=new
        POST /emoji?handler=remove                                      401 303 303 303 303 303 401 emoji=none
        GET /emoji/{emojiName}/picture                                  302 404 404 404 404 404 302
        GET /emoji/picker                                               302 200 200 200 200 200 302
        POST /emoji/picker                                              401 200 200 200 200 200 401 find=tada
        POST /emoji/picker?handler=tone                                 401 200 200 200 200 200 401 tone=2
        GET /chats/browse                                               302 200 200 200 200 200 302
        POST /chats/browse                                              401 404 303 303 303 303 401 id={open}
        GET /chats/new                                                  302 200 200 200 200 200 302
        POST /chats/new                                                 401 403 303 303 303 303 401 kind=Open&name=New
        POST /chats/new?handler=pick                                    401 200 200 200 200 200 401 find=stranger

        GET /settings                                                   302 200 200 200 200 200 302
        POST /settings?handler=rename                                   401 303 303 303 303 303 401 name=New
        POST /settings?handler=username                                 401 303 303 303 303 303 401 username={me}.new
        POST /settings?handler=email                                    401 303 303 303 303 303 401 email={me}@team.example
        POST /settings?handler=removeEmail                              401 303 303 303 303 303 401
        POST /settings?handler=password                                 401 400 400 400 400 400 401 current={password}&password=short
        POST /settings?handler=token                                    401 200 200 200 200 200 401 label=Script
        POST /settings?handler=revoke                                   401 303 303 303 303 303 401 id=0
        POST /settings?handler=everywhere                               401 303 303 303 303 303 401
        GET /settings/profile                                           302 200 200 200 200 200 302
        POST /settings/profile?handler=status                           401 303 303 303 303 303 401 status=Away
        POST /settings/profile?handler=picture                          401 400 400 400 400 400 401
        POST /settings/profile?handler=noPicture                        401 303 303 303 303 303 401
        POST /settings/profile?handler=about                            401 303 303 303 303 303 401 title=Chef
        POST /settings/profile?handler=habits                           401 303 303 303 303 303 401 theme=Dark
        GET /second-factor                                              302 200 200 200 200 200 302
        GET /settings/security                                          302 200 200 200 200 200 302
        POST /settings/security?handler=unlink                          401 303 303 303 303 303 401
        POST /settings/security?handler=removePasskey                   401 303 303 303 303 303 401 id=0
        POST /settings/security?handler=codesOff                        401 303 303 303 303 303 401
        POST /settings/security?handler=recovery                        401 409 409 409 409 409 401
        POST /settings/security?handler=end                             401 303 303 303 303 303 401 id=0
        GET /settings/security/codes                                    302 200 200 200 200 200 302
        POST /settings/security/codes                                   401 400 400 400 400 400 401 key=none
        GET /settings/security/passkey                                  302 200 200 200 200 200 302
        POST /settings/security/passkey?handler=start                   401 200 200 200 200 200 401
        POST /settings/security/passkey                                 401 400 400 400 400 400 401 challenge=none
        GET /settings/notifications                                     302 200 200 200 200 200 302
        POST /settings/notifications?handler=what                       401 303 303 303 303 303 401 level=Mentions
        POST /settings/notifications?handler=how                        401 303 303 303 303 303 401
        POST /settings/notifications?handler=pause                      401 303 303 303 303 303 401 length=5m
        POST /settings/notifications?handler=quiet                      401 303 303 303 303 303 401 from=22:00&until=07:00&zone=UTC
        POST /settings/notifications?handler=loud                       401 303 303 303 303 303 401
        POST /settings/notifications?handler=remove                     401 303 303 303 303 303 401 id=0
        POST /settings/notifications?handler=test                       401 404 404 404 404 404 401 id=0
        GET /notifications/key                                          302 200 200 200 200 200 302
        POST /notifications/devices                                     401 400 400 400 400 400 401 endpoint=none

        GET /chats/{chatId}                                             302 200 404 200 200 404 302
        GET /chats/{chatId}/threads/{id}                                302 200 404 200 200 404 302
        GET /chats/{chatId}/pins                                        302 200 404 200 200 404 302
        GET /chats/{chatId}/files                                       302 200 404 200 200 404 302
        GET /chats/{chatId}/date                                        302 200 404 200 200 404 302
        GET /chats/{chatId}/answers                                     302 200 404 200 200 404 302
        POST /chats/{chatId}/answers                                    401 303 404 303 303 404 401 id=0
        POST /chats/{chatId}/listing?handler=favourite                  401 303 404 303 303 404 401 on=true
        POST /chats/{chatId}/listing?handler=read                       401 303 404 303 303 404 401
        POST /chats/{chatId}/listing?handler=hide                       401 400 404 400 400 404 401
        GET /chats/{chatId}/suggestions                                 302 200 404 200 200 404 302 q=s
        GET /chats/{chatId}/read                                        302 204 404 204 204 404 302 through=1
        POST /chats/{chatId}/read                                       401 400 404 400 400 404 401
        POST /chats/{chatId}/typing                                     401 204 404 204 204 404 401
        GET /chats/{chatId}/messages                                    302 200 404 200 200 404 302
        POST /chats/{chatId}/messages                                   401 303 404 303 303 404 401 content=hello
        GET /chats/{chatId}/messages/{id}                               302 303 404 303 303 404 302
        GET /chats/{chatId}/messages/{id}/actions                       302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/source                        302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/file                          302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/thumbnail                     302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/outsiders                     302 200 404 200 200 404 302
        POST /chats/{chatId}/messages/{id}/outsiders                    401 403 404 303 303 404 401
        POST /chats/{chatId}/messages/{id}/edit                         401 403 404 303 403 404 401 content=edited
        POST /chats/{chatId}/messages/{id}/delete                       401 403 404 303 403 404 401
        POST /chats/{chatId}/messages/{id}/reactions                    401 303 404 303 303 404 401 emoji=:tada:
        POST /chats/{chatId}/messages/{id}/unread                       401 303 404 303 303 404 401
        GET /chats/{chatId}/messages/{id}/picture                       302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/reactions                     302 200 404 200 200 404 302
        GET /chats/{chatId}/messages/{id}/preview                       302 404 404 404 404 404 302
        POST /chats/{chatId}/messages/{id}/preview                      401 403 404 303 403 404 401 n=0
        POST /chats/{chatId}/messages/{id}/pin                          401 303 404 303 303 404 401 on=true
        GET /chats/{chatId}/messages/{id}/follow                        302 200 404 200 200 404 302
        POST /chats/{chatId}/messages/{id}/follow                       401 303 404 303 303 404 401 on=true
        GET /chats/{chatId}/messages/{id}/save                          302 200 404 200 200 404 302
        POST /chats/{chatId}/messages/{id}/save                         401 303 404 303 303 404 401 on=true
        GET /chats/{chatId}/messages/{id}/remind                        302 200 404 200 200 404 302
        POST /chats/{chatId}/messages/{id}/remind                       401 303 404 303 303 404 401 when=1h
        GET /chats/{chatId}/details                                     302 200 404 200 200 404 302
        POST /chats/{chatId}/details?handler=mute                       401 303 404 303 303 404 401 on=true
        POST /chats/{chatId}/details?handler=notify                     401 303 404 303 303 404 401 level=Everything
        POST /chats/{chatId}/details?handler=leave                      401 303 404 303 303 404 401
        POST /chats/{chatId}/details?handler=pick                       401 200 404 200 200 404 401 find=stranger
        POST /chats/{chatId}/details?handler=add                        401 404 404 303 303 404 401 member={stranger}
        POST /chats/{chatId}/details?handler=remove                     401 403 404 403 303 404 401 id={personId}
        POST /chats/{chatId}/details?handler=promote                    401 403 404 403 303 404 401 id={personId}
        POST /chats/{chatId}/details?handler=demote                     401 403 404 403 303 404 401 id={personId}
        POST /chats/{chatId}/details?handler=share                      401 403 404 403 303 404 401
        POST /chats/{chatId}/details?handler=rename                     401 403 404 403 303 404 401 name=New
        POST /chats/{chatId}/details?handler=topic                      401 403 404 403 303 404 401 topic=New
        POST /chats/{chatId}/details?handler=archive                    401 403 404 403 303 404 401 on=true
        POST /chats/{chatId}/details?handler=private                    401 403 404 403 303 404 401
        POST /chats/{chatId}/details?handler=readOnly                   401 403 404 403 303 404 401 on=true
        POST /chats/{chatId}/details?handler=webhook                    401 403 404 403 200 404 401 bot=Builds
        POST /chats/{chatId}/details?handler=revoke                     401 403 404 403 303 404 401 id=0

        GET /admin/people                                               302 403 403 403 403 200 302
        POST /admin/people?handler=invite                               401 403 403 403 403 200 401
        POST /admin/people?handler=mail                                 401 403 403 403 403 303 401 email=new@team.example
        POST /admin/people?handler=revoke                               401 403 403 403 403 303 401 id=0
        POST /admin/people?handler=reset                                401 403 403 403 403 200 401 username={username}
        POST /admin/people?handler=deactivate                           401 403 403 403 403 303 401 id={personId}
        POST /admin/people?handler=reactivate                           401 403 403 403 403 303 401 id={personId}
        GET /admin/people/{personId}                                    302 403 403 403 403 200 302
        POST /admin/people/{personId}?handler=role                      401 403 403 403 403 303 401 role=Admin
        POST /admin/people/{personId}?handler=reset                     401 403 403 403 403 303 401
        POST /admin/people/{personId}?handler=unlink                    401 403 403 403 403 303 401
        POST /admin/people/{personId}?handler=erase                     401 403 403 403 403 303 401
        POST /admin/people/{personId}?handler=eraseAll                  401 403 403 403 403 303 401
        GET /admin/groups                                               302 403 403 403 403 200 302
        GET /admin/groups/{groupId}                                     302 403 403 403 403 200 302
        POST /admin/groups/{groupId}?handler=appoint                    401 403 403 403 403 303 401 id={personId}
        POST /admin/groups/{groupId}?handler=newcomers                  401 403 403 403 403 400 401 on=true
        GET /admin/bots                                                 302 403 403 403 403 200 302
        POST /admin/bots?handler=add                                    401 403 403 403 403 200 401 username=new
        GET /admin/bots/{botId}                                         302 403 403 403 403 200 302
        POST /admin/bots/{botId}?handler=test                           401 403 403 403 403 409 401
        POST /admin/bots/{botId}?handler=address                        401 403 403 403 403 303 401 address=
        POST /admin/bots/{botId}?handler=command                        401 403 403 403 403 303 401 command=deploy
        POST /admin/bots/{botId}?handler=drop                           401 403 403 403 403 303 401 dropped=deploy
        POST /admin/bots/{botId}?handler=renew                          401 403 403 403 403 200 401
        POST /admin/bots/{botId}?handler=revoke                         401 403 403 403 403 303 401
        POST /admin/bots/{botId}?handler=remove                         401 403 403 403 403 303 401
        GET /admin/import                                               302 403 403 403 403 200 302
        POST /admin/import                                              401 403 403 403 403 400 401
        GET /admin/site                                                 302 403 403 403 403 200 302
        POST /admin/site?handler=rename                                 401 403 403 403 403 303 401 name=Team
        POST /admin/site?handler=require                                401 403 403 403 403 303 401 on=false
        POST /admin/site?handler=previews                               401 403 403 403 403 303 401 on=false
        GET /admin/record                                               302 403 403 403 403 200 302
        GET /admin/notifications                                        302 403 403 403 403 200 302
        POST /admin/notifications?handler=test                          401 403 403 403 403 303 401 email=test@team.example
        GET /admin/cache                                                302 403 403 403 403 200 302
        POST /admin/cache?handler=ttl                                   401 403 403 403 403 303 401 kind=Inbox&ttl=5s
        POST /admin/cache?handler=configured                            401 403 403 403 403 303 401 kind=Inbox
        POST /admin/cache?handler=purge                                 401 403 403 403 403 303 401 chat={chatId}
        POST /admin/cache?handler=purgeAll                              401 403 403 403 403 303 401

        GET /api/openapi/{documentName}.json                            200 200 200 200 200 200 200
        GET /api/search                                                 401 200 200 200 200 200 401 q=plans
        GET /api/chats                                                  401 200 200 200 200 200 401
        POST /api/chats                                                 401 403 201 201 201 201 401 {"name": "New"}
        GET /api/chats/{chatId}                                         401 200 404 200 200 404 401
        PUT /api/chats/{chatId}/members/{username}                      401 403 404 204 204 404 401
        DELETE /api/chats/{chatId}/members/{username}                   401 403 404 403 204 404 401
        POST /api/chats/{chatId}/messages                               401 201 404 201 201 404 401 {"content": "hello"}
        PATCH /api/chats/{chatId}/messages/{messageId}                  401 403 404 200 403 404 401 {"content": "edited"}
        DELETE /api/chats/{chatId}/messages/{messageId}                 401 403 404 204 403 404 401
        PUT /api/chats/{chatId}/messages/{messageId}/reactions/{emoji}  401 204 404 204 204 404 401
        DELETE /api/chats/{chatId}/messages/{messageId}/reactions/{emoji} 401 204 404 204 204 404 401
        PUT /api/chats/{chatId}/topic                                   401 403 404 403 204 404 401 {"topic": "New"}
        GET /api/chats/{chatId}/pins                                    401 200 404 200 200 404 401
        PUT /api/chats/{chatId}/messages/{messageId}/pin                401 204 404 204 204 404 401
        DELETE /api/chats/{chatId}/messages/{messageId}/pin             401 204 404 204 204 404 401
        GET /api/chats/{chatId}/messages/{messageId}/thread             401 200 404 200 200 404 401
        GET /api/chats/{chatId}/messages/{messageId}/files/{position}   401 200 404 200 200 404 401
        GET /api/chats/{chatId}/files                                   401 200 404 200 200 404 401
        POST /api/chats/{chatId}/files                                  401 201 404 201 201 404 401 content=hello
        GET /api/me                                                     401 200 200 200 200 200 401
        GET /api/people                                                 401 200 200 200 200 200 401
        GET /api/people/{username}                                      401 200 200 200 200 200 401
        POST /api/people/{username}/chat                                401 200 200 200 200 200 401
        GET /api/groups                                                 401 200 200 200 200 200 401
        POST /api/groups/{groupId}/join                                 401 404 404 404 404 404 401
        GET /api/admin/cache                                            401 403 403 403 403 200 401
        PUT /api/admin/cache/{kind}                                     401 403 403 403 403 204 401 {"ttlSeconds": null}
        """;

    public static IEnumerable<Row> Rows => Text.Split('\n').Where(line => line is not ([] or ['#', ..]))
        .Select(line => line.Split(' ', Callers.Length + 3, StringSplitOptions.RemoveEmptyEntries))
        .Select(cells => new Row(cells[0], cells[1], [.. cells[2..9].Select(int.Parse)], cells.ElementAtOrDefault(9) ?? ""));

    public sealed record Row(string Method, string Route, int[] Statuses, string Sent)
    {
        public override string ToString() => $"{Method} {Route}";
    }
}
