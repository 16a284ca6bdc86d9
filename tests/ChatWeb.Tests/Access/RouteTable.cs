using System.Text.RegularExpressions;
using ChatWeb.Http;

namespace ChatWeb.Tests.Access;

/// <summary>
/// What every route answers each kind of caller. The chat is a private group with a manager, which the guest, the member and
/// the deactivated person are in, and the admin is not. After the statuses come its BodyLimit, its RateLimit, and what is posted.
/// <see cref="Scene"/> fills in braces. Under /hooks and /slack, the handler takes the rate once it knows the sender.
/// </summary>
internal static class RouteTable
{
    public static readonly string[] Callers = ["signed-out", "guest", "non-member", "member", "manager", "admin", "deactivated"];

    public const string Text = """
        #                                                               out gst non mem mgr adm dea body    rate
        GET /health/live                                                200 200 200 200 200 200 200 Small   -
        GET /health/ready                                               200 200 200 200 200 200 200 Small   -
        GET /metrics                                                    401 403 403 403 403 200 401 Small   -
        GET /assets/{build}/{name}                                      200 200 200 200 200 200 200 Small   -
        GET /assets/{build}/people/{id}.css                             200 200 200 200 200 200 200 Small   -
        GET /assets/{build}/chats/{id}.css                              200 200 200 200 200 200 200 Small   -
        GET /assets/{build}/threads/{ids}.css                           200 200 200 200 200 200 200 Small   -
        GET /assets/{build}/guests/{ids}.css                            200 200 200 200 200 200 200 Small   -
        GET /worker.js                                                  200 200 200 200 200 200 200 Small   -
        GET /manifest.webmanifest                                       200 200 200 200 200 200 200 Small   -

        GET /sign-in                                                    200 200 200 200 200 200 200 Small   -
        POST /sign-in                                                   401 303 303 303 303 303 403 Small   Anonymous username={me}&password={password}
        GET /sign-in/code                                               200 200 200 200 200 200 200 Small   -
        POST /sign-in/code                                              400 400 400 400 400 400 400 Small   Anonymous code=123456
        GET /sign-in/passkey                                            200 200 200 200 200 200 200 Small   -
        POST /sign-in/passkey?handler=start                             200 200 200 200 200 200 200 Small   Anonymous
        POST /sign-in/passkey                                           400 400 400 400 400 400 400 Small   Anonymous challenge=none
        GET /sign-in/sso                                                302 302 302 302 302 302 302 Small   -
        GET /sign-in/sso/callback                                       400 400 400 400 400 400 400 Small   -
        GET /sign-out                                                   200 200 200 200 200 200 200 Small   -
        POST /sign-out                                                  303 303 303 303 303 303 303 Small   Anonymous
        GET /forgot                                                     200 200 200 200 200 200 200 Small   -
        POST /forgot                                                    303 303 303 303 303 303 303 Small   Anonymous name=nobody
        GET /welcome/{secret}                                           404 404 404 404 404 404 404 Small   -
        POST /welcome/{secret}                                          404 404 404 404 404 404 404 Small   Anonymous username=new&password={password}
        POST /welcome/{secret}?handler=accept                           404 404 404 404 404 404 404 Small   Anonymous
        GET /verify/{secret}                                            404 404 404 404 404 404 404 Small   -
        POST /verify/{secret}                                           404 404 404 404 404 404 404 Small   Anonymous
        GET /rescue/{secret}                                            404 404 404 404 404 404 404 Small   -
        POST /rescue/{secret}                                           404 404 404 404 404 404 404 Small   Anonymous
        GET /unsubscribe/{secret}                                       404 404 404 404 404 404 404 Small   -
        POST /unsubscribe/{secret}                                      404 404 404 404 404 404 404 Small   Anonymous
        GET /hooks/{secret}                                             405 405 405 405 405 405 405 Small   -
        POST /hooks/{secret}                                            404 404 404 404 404 404 404 Text    -
        GET /slack/api/{method}                                         200 200 200 200 200 200 200 Text    -
        POST /slack/api/{method}                                        200 200 200 200 200 200 200 Text    -
        GET /slack/socket/{secret}                                      400 400 400 400 400 400 400 Small   -
        POST /slack/answers/{secret}                                    404 404 404 404 404 404 404 Text    -         {"text": "hello"}
        POST /slack/uploads/{secret}                                    404 404 404 404 404 404 404 File    -
        GET /slack/files/{messageId}/{position}                         401 401 401 401 401 401 401 Small   -

        GET /                                                           302 200 200 200 200 200 302 Small   -
        GET /Index                                                      302 200 200 200 200 200 302 Small   -
        GET /shell                                                      302 200 200 200 200 200 302 Small   -
        GET /inbox                                                      302 200 200 200 200 200 302 Small   -
        GET /events                                                     401 200 404 200 200 404 401 Small   -         chat={chatId}
        GET /search                                                     302 200 200 200 200 200 302 Small   Searching q=plans&chat={chatId}
        GET /chats                                                      302 200 200 200 200 200 302 Small   -
        GET /unread                                                     302 200 200 200 200 200 302 Small   -
        GET /people                                                     302 200 200 200 200 200 302 Small   -
        GET /inbox/settings                                             302 200 200 200 200 200 302 Small   -
        POST /inbox/settings?handler=look                               401 303 303 303 303 303 401 Text    Changing  compact=true
        POST /inbox/settings?handler=add                                401 303 303 303 303 303 401 Text    Changing  name=New
        POST /inbox/settings?handler=rename                             401 404 404 303 404 404 401 Text    Changing  id={sectionId}&name=Renamed
        POST /inbox/settings?handler=reorder                            401 404 404 303 404 404 401 Text    Changing  id={sectionId}&index=0
        POST /inbox/settings?handler=delete                             401 303 303 303 303 303 401 Text    Changing  id={sectionId}
        POST /inbox/fold                                                401 303 303 303 303 303 401 Text    Changing  key=chats&on=true
        GET /mentions                                                   302 200 200 200 200 200 302 Small   -
        GET /threads                                                    302 200 200 200 200 200 302 Small   -
        GET /saved                                                      302 200 200 200 200 200 302 Small   -
        GET /scheduled                                                  302 200 200 200 200 200 302 Small   -
        POST /scheduled?handler=send                                    401 404 404 303 404 404 401 Files   Sending   id={scheduledId}
        POST /scheduled?handler=cancel                                  401 404 404 303 404 404 401 Text    Changing  id={scheduledId}
        GET /scheduled/{scheduledId}                                    302 404 404 200 404 404 302 Small   -
        POST /scheduled/{scheduledId}                                   401 404 404 400 404 404 401 Text    Changing  content=new&at=soon
        GET /teams                                                      302 403 200 200 200 200 302 Small   -
        POST /teams                                                     401 403 403 403 403 303 401 Text    Changing  name=new{chatId}
        GET /teams/{team}                                               302 403 200 200 200 200 302 Small   -
        POST /teams/{team}?handler=add                                  401 403 403 403 403 303 401 Text    Changing  member={username}
        POST /teams/{team}?handler=pick                                 401 403 200 200 200 200 401 Text    Changing  find=stranger
        POST /teams/{team}?handler=remove                               401 403 403 403 403 303 401 Text    Changing  id={personId}
        POST /teams/{team}?handler=delete                               401 403 403 403 403 303 401 Text    Changing
        GET /keys                                                       302 200 200 200 200 200 302 Small   -
        GET /formatting                                                 302 200 200 200 200 200 302 Small   -
        GET /switcher                                                   302 200 200 200 200 200 302 Small   -         q=known
        POST /inbox/read                                                401 303 303 303 303 303 401 Text    Changing
        GET /people/{personId}                                          302 200 200 200 200 200 302 Small   -
        POST /people/{personId}                                         401 303 303 303 303 303 401 Text    Changing
        POST /people/{personId}?handler=block                           401 303 303 303 303 303 401 Text    Changing
        POST /people/{personId}?handler=unblock                         401 303 303 303 303 303 401 Text    Changing
        GET /people/{personId}/picture                                  302 200 200 200 200 200 302 Small   -
        GET /emoji                                                      302 200 200 200 200 200 302 Small   -
        POST /emoji?handler=add                                         401 403 400 400 400 400 401 Picture Pictures  name=new
        POST /emoji?handler=remove                                      401 303 303 303 303 303 401 Text    Pictures  emoji=none
        GET /emoji/{emojiName}/picture                                  302 404 404 404 404 404 302 Small   -
        GET /files/{fileId}                                             302 404 404 404 404 404 302 Small   -
        GET /emoji/import                                               302 403 403 403 403 200 302 Small   -
        POST /emoji/import                                              401 403 403 403 403 400 401 Zip     Changing
        GET /emoji/picker                                               302 200 200 200 200 200 302 Small   -
        GET /emoji/recent                                               302 200 200 200 200 200 302 Small   -
        POST /emoji/picker                                              401 200 200 200 200 200 401 Text    Changing  find=tada
        POST /emoji/picker?handler=tone                                 401 200 200 200 200 200 401 Text    Changing  tone=2
        GET /chats/browse                                               302 200 200 200 200 200 302 Small   -
        POST /chats/browse                                              401 404 303 303 303 303 401 Text    Changing  id={open}
        GET /chats/new                                                  302 200 200 200 200 200 302 Small   -
        POST /chats/new                                                 401 403 303 303 303 303 401 Text    Starting  kind=Open&name={me}
        POST /chats/new?handler=pick                                    401 200 200 200 200 200 401 Text    Changing  find=stranger

        GET /settings                                                   302 200 200 200 200 200 302 Small   -
        POST /settings?handler=rename                                   401 303 303 303 303 303 401 Text    Renaming  name=New
        POST /settings?handler=username                                 401 303 303 303 303 303 401 Text    Renaming  username={me}.new
        POST /settings?handler=email                                    401 303 303 303 303 303 401 Text    Changing  email={me}@team.example
        POST /settings?handler=removeEmail                              401 303 303 303 303 303 401 Text    Changing
        POST /settings?handler=password                                 401 400 400 400 400 400 401 Text    Changing  current={password}&password=short
        POST /settings?handler=token                                    401 200 200 200 200 200 401 Text    Changing  label=Script
        POST /settings?handler=revoke                                   401 303 303 303 303 303 401 Text    Changing  id=0
        POST /settings?handler=everywhere                               401 303 303 303 303 303 401 Text    Changing
        GET /settings/profile                                           302 200 200 200 200 200 302 Small   -
        POST /settings/profile?handler=status                           401 303 303 303 303 303 401 Text    Changing  status=Away
        POST /settings/profile?handler=picture                          401 400 400 400 400 400 401 Picture Pictures
        POST /settings/profile?handler=noPicture                        401 303 303 303 303 303 401 Text    Changing
        POST /settings/profile?handler=about                            401 303 303 303 303 303 401 Text    Changing  title=Chef
        POST /settings/profile?handler=presence                         401 303 303 303 303 303 401 Text    Changing  hide=true
        POST /settings/profile?handler=language                         401 303 303 303 303 303 401 Text    Changing
        POST /settings/profile?handler=habits                           401 303 303 303 303 303 401 Text    Changing  theme=Dark
        GET /settings/privacy                                           302 200 200 200 200 200 302 Small   -
        POST /settings/privacy?handler=export                           401 303 303 303 303 303 401 Text    Changing
        GET /settings/privacy?handler=download                          302 404 404 404 404 404 302 Small   -
        POST /settings/privacy?handler=unblock                          401 303 303 303 303 303 401 Text    Changing  id={personId}
        GET /second-factor                                              302 200 200 200 200 200 302 Small   -
        GET /settings/security                                          302 200 200 200 200 200 302 Small   -
        POST /settings/security?handler=unlink                          401 303 303 303 303 303 401 Text    Changing
        POST /settings/security?handler=removePasskey                   401 303 303 303 303 303 401 Text    Changing  id=0
        POST /settings/security?handler=codesOff                        401 303 303 303 303 303 401 Text    Changing
        POST /settings/security?handler=recovery                        401 409 409 409 409 409 401 Text    Changing
        POST /settings/security?handler=end                             401 303 303 303 303 303 401 Text    Changing  id=0
        GET /settings/security/codes                                    302 200 200 200 200 200 302 Small   -
        POST /settings/security/codes                                   401 400 400 400 400 400 401 Text    Changing  key=none
        GET /settings/security/passkey                                  302 200 200 200 200 200 302 Small   -
        POST /settings/security/passkey?handler=start                   401 200 200 200 200 200 401 Text    Changing
        POST /settings/security/passkey                                 401 400 400 400 400 400 401 Text    Changing  challenge=none
        GET /settings/notifications                                     302 200 200 200 200 200 302 Small   -
        POST /settings/notifications?handler=what                       401 303 303 303 303 303 401 Text    Changing  level=Mentions
        POST /settings/notifications?handler=how                        401 303 303 303 303 303 401 Text    Changing
        POST /settings/notifications?handler=pause                      401 303 303 303 303 303 401 Text    Changing  length=5m
        POST /settings/notifications?handler=quiet                      401 303 303 303 303 303 401 Text    Changing  from=22:00&until=07:00&zone=UTC
        POST /settings/notifications?handler=loud                       401 303 303 303 303 303 401 Text    Changing
        POST /settings/notifications?handler=remove                     401 303 303 303 303 303 401 Text    Changing  id=0
        POST /settings/notifications?handler=test                       401 404 404 404 404 404 401 Text    Changing  id=0
        GET /notifications/key                                          302 200 200 200 200 200 302 Small   -
        POST /notifications/devices                                     401 400 400 400 400 400 401 Text    Changing  endpoint=none

        GET /chats/{chatId}                                             302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/threads/{id}                                302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/pins                                        302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/files                                       302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/date                                        302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/answers                                     302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/answers                                    401 303 404 303 303 404 401 Text    Changing  id=0
        GET /chats/{chatId}/arrivals                                    302 200 404 200 200 404 302 Small   -         after=1
        GET /chats/{chatId}/picture                                     302 404 404 404 404 404 302 Small   -
        POST /chats/{chatId}/run                                        401 303 404 303 303 404 401 Text    Marking   run={chatId}_1___2_
        GET /chats/{chatId}/listing                                     302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/listing?handler=mute                       401 303 404 303 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/listing?handler=move                       401 303 404 303 303 404 401 Text    Changing
        POST /chats/{chatId}/listing?handler=leave                      401 303 404 303 303 404 401 Text    Changing
        POST /chats/{chatId}/listing?handler=favourite                  401 303 404 303 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/listing?handler=read                       401 303 404 303 303 404 401 Text    Changing
        POST /chats/{chatId}/listing?handler=hide                       401 400 404 400 400 404 401 Text    Changing
        GET /chats/{chatId}/suggestions                                 302 200 404 200 200 404 302 Small   -         q=s
        GET /chats/{chatId}/read                                        302 204 404 204 204 404 302 Text    Marking   through=1
        POST /chats/{chatId}/read                                       401 400 404 400 400 404 401 Text    Marking
        POST /chats/{chatId}/typing                                     401 204 404 204 204 404 401 Text    Typing
        POST /chats/{chatId}/preview                                    401 200 404 200 200 404 401 Text    Changing  content=hello
        GET /chats/{chatId}/call                                        302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/later                                       302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/later                                      401 200 404 200 200 404 401 Text    Changing  content=hello
        POST /chats/{chatId}/later?handler=schedule                     401 303 404 303 303 404 401 Files   Sending   content=hello&when=3h
        POST /chats/{chatId}/call                                       401 409 404 409 409 404 401 Files   Sending
        GET /chats/{chatId}/messages                                    302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages                                   401 303 404 303 303 404 401 Files   Sending   content=hello
        GET /chats/{chatId}/messages/{id}                               302 303 404 303 303 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/actions                       302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/source                        302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/file                          302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/thumbnail                     302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/outsiders                     302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/outsiders                    401 403 404 303 303 404 401 Text    Changing
        POST /chats/{chatId}/messages/{id}/edit                         401 403 404 303 403 404 401 Text    Editing   content=edited
        POST /chats/{chatId}/messages/{id}/delete                       401 403 404 303 403 404 401 Text    Changing
        POST /chats/{chatId}/messages/{id}/reactions                    401 303 404 303 303 404 401 Text    Reacting  emoji=:tada:
        POST /chats/{chatId}/messages/{id}/unread                       401 303 404 303 303 404 401 Text    Changing
        GET /chats/{chatId}/messages/{id}/picture                       302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/react                         302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/reactions                     302 200 404 200 200 404 302 Small   -
        GET /chats/{chatId}/messages/{id}/preview                       302 404 404 404 404 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/preview                      401 403 404 303 403 404 401 Text    Changing  n=0
        POST /chats/{chatId}/messages/{id}/pin                          401 303 404 303 303 404 401 Text    Editing   on=true
        GET /chats/{chatId}/messages/{id}/share                         302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/share                        401 303 404 303 303 404 401 Files   Sending   to={chatId}
        POST /chats/{chatId}/messages/{id}/quote                        401 403 404 303 403 404 401 Text    Editing
        # Before any report, which shows admins the message.
        GET /admin/reports                                              302 403 403 403 403 200 302 Small   -
        GET /chats/{chatId}/messages/{id}/report                        302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/report                       401 303 404 303 303 404 401 Text    Changing  reason=Rude
        GET /chats/{chatId}/poll                                        302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/poll                                       401 303 404 303 303 404 401 Files   Sending   question=Lunch&options=a%0Ab
        GET /chats/{chatId}/messages/{id}/votes                         302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/votes                        401 303 404 303 303 404 401 Text    Reacting  option=0
        POST /chats/{chatId}/messages/{id}/votes?handler=close          401 403 404 303 403 404 401 Text    Changing
        GET /chats/{chatId}/messages/{id}/follow                        302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/follow                       401 303 404 303 303 404 401 Text    Changing  on=true
        GET /chats/{chatId}/messages/{id}/save                          302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/save                         401 303 404 303 303 404 401 Text    Changing  on=true
        GET /chats/{chatId}/messages/{id}/remind                        302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/messages/{id}/remind                       401 303 404 303 303 404 401 Text    Changing  when=1h
        GET /chats/{chatId}/details                                     302 200 404 200 200 404 302 Small   -
        POST /chats/{chatId}/details?handler=mute                       401 303 404 303 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/details?handler=notify                     401 303 404 303 303 404 401 Text    Changing  level=Everything
        POST /chats/{chatId}/details?handler=leave                      401 303 404 303 303 404 401 Text    Changing
        POST /chats/{chatId}/details?handler=pick                       401 200 404 200 200 404 401 Text    Changing  find=stranger
        POST /chats/{chatId}/details?handler=add                        401 404 404 303 303 404 401 Text    Changing  member={stranger}
        POST /chats/{chatId}/details?handler=remove                     401 403 404 403 303 404 401 Text    Changing  id={personId}
        POST /chats/{chatId}/details?handler=promote                    401 403 404 403 303 404 401 Text    Changing  id={personId}
        POST /chats/{chatId}/details?handler=demote                     401 403 404 403 303 404 401 Text    Changing  id={personId}
        POST /chats/{chatId}/details?handler=share                      401 403 404 403 303 404 401 Text    Changing
        POST /chats/{chatId}/details?handler=rename                     401 403 404 403 303 404 401 Text    Changing  name=New
        POST /chats/{chatId}/details?handler=topic                      401 403 404 403 303 404 401 Text    Changing  topic=New
        POST /chats/{chatId}/details?handler=emoji                      401 403 404 403 303 404 401 Text    Changing  emoji=rocket
        POST /chats/{chatId}/details?handler=picture                    401 400 404 400 400 404 401 Picture Pictures
        POST /chats/{chatId}/details?handler=archive                    401 403 404 403 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/details?handler=private                    401 403 404 403 303 404 401 Text    Changing
        POST /chats/{chatId}/details?handler=readOnly                   401 403 404 403 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/details?handler=mentionAll                 401 403 404 403 303 404 401 Text    Changing  on=true
        POST /chats/{chatId}/details?handler=webhook                    401 403 404 403 200 404 401 Text    Changing  bot=Builds
        POST /chats/{chatId}/details?handler=keep                       401 403 404 403 303 404 401 Text    Changing  id=0
        POST /chats/{chatId}/details?handler=revoke                     401 403 404 403 303 404 401 Text    Changing  id=0

        GET /chats/{chat}/retention                                     302 200 404 200 200 200 302 Small   -
        POST /chats/{chat}/retention?handler=review                     401 403 404 403 403 200 401 Text    Changing  keep=days&days=30
        POST /chats/{chat}/retention?handler=edit                       401 200 404 200 200 200 401 Text    Changing  keep=days&days=30
        POST /chats/{chat}/retention?handler=apply                      401 403 404 403 403 303 401 Text    Changing  keep=days&days=30
        GET /admin/retention                                            302 403 403 403 403 200 302 Small   -
        POST /admin/retention?handler=review                            401 403 403 403 403 200 401 Text    Changing  ipDays=30
        POST /admin/retention?handler=edit                              401 403 403 403 403 200 401 Text    Changing  ipDays=30
        POST /admin/retention?handler=apply                             401 403 403 403 403 303 401 Text    Changing  ipDays=30
        POST /admin/notices                                             401 403 403 403 403 303 401 Text    Changing  id=0
        GET /admin/people                                               302 403 403 403 403 200 302 Small   -
        POST /admin/people?handler=invite                               401 403 403 403 403 200 401 Text    Changing
        POST /admin/people?handler=mail                                 401 403 403 403 403 303 401 Text    Changing  email=new@team.example
        POST /admin/people?handler=revoke                               401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/people?handler=revokeLink                           401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/people?handler=reset                                401 403 403 403 403 200 401 Text    Changing  username={username}
        POST /admin/people?handler=deactivate                           401 403 403 403 403 303 401 Text    Changing  id={personId}
        POST /admin/people?handler=reactivate                           401 403 403 403 403 303 401 Text    Changing  id={personId}
        POST /admin/people?handler=mailLinks                            401 403 403 403 403 303 401 Text    Changing
        GET /admin/people/selected                                      302 403 403 403 403 200 302 Small   -         do=Deactivate&all=true
        POST /admin/people/selected                                     401 403 403 403 403 400 401 Text    Changing  ids={personId}
        GET /admin/people/import                                        302 403 403 403 403 200 302 Small   -
        POST /admin/people/import?handler=check                         401 403 403 403 403 200 401 UserList Changing list=new{personId}@team.example
        POST /admin/people/import?handler=import                        401 403 403 403 403 200 401 Text    Changing  list=new{personId}@team.example
        POST /admin/people/{personId}?handler=details                   401 403 403 403 403 303 401 Text    Changing  name=New&username=new.{personId}&email={personId}@team.example
        GET /admin/people/{personId}/merge                              302 403 403 403 403 200 302 Small   -         q=member
        POST /admin/people/{personId}/merge                             401 403 403 403 403 400 401 Text    Changing
        GET /admin/people/{personId}                                    302 403 403 403 403 200 302 Small   -
        POST /admin/people/{personId}?handler=role                      401 403 403 403 403 303 401 Text    Changing  role=Admin
        POST /admin/people/{personId}?handler=reset                     401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=unlink                    401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=unlinkLdap                401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=allow                     401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=revoke                    401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/people/{personId}?handler=keep                      401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/people/{personId}?handler=revokeToken               401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/people/{personId}?handler=erase                     401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=eraseAll                  401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=hold                      401 403 403 403 403 303 401 Text    Changing
        POST /admin/people/{personId}?handler=release                   401 403 403 403 403 303 401 Text    Changing
        GET /admin/people/{personId}/data                               302 403 403 403 403 200 302 Small   -
        POST /admin/people/{personId}/data?handler=export               401 403 403 403 403 303 401 Text    Changing
        GET /admin/people/{personId}/data?handler=download              302 403 403 403 403 404 302 Small   -
        GET /admin/people/{personId}/messages                           302 403 403 403 403 200 302 Small   -
        POST /admin/people/{personId}/messages                          401 403 403 403 403 303 401 Text    Changing  period=Hour
        POST /admin/reports?handler=dismiss                             401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/reports?handler=delete                              401 403 403 403 403 303 401 Text    Changing  id=0
        POST /admin/reports?handler=deactivate                          401 403 403 403 403 303 401 Text    Changing  id={personId}
        GET /admin/reports/{messageId}/file                             302 403 403 403 403 404 302 Small   -
        GET /admin/groups                                               302 403 403 403 403 200 302 Small   -
        GET /admin/groups/{groupId}                                     302 403 403 403 403 200 302 Small   -
        POST /admin/groups/{groupId}?handler=hold                       401 403 403 403 403 303 401 Text    Changing
        POST /admin/groups/{groupId}?handler=release                    401 403 403 403 403 303 401 Text    Changing
        POST /admin/groups/{groupId}?handler=delete                     401 403 403 403 403 409 401 Text    Changing  name=Board
        POST /admin/groups/{groupId}?handler=appoint                    401 403 403 403 403 303 401 Text    Changing  id={personId}
        POST /admin/groups/{groupId}?handler=newcomers                  401 403 403 403 403 400 401 Text    Changing  on=true
        GET /admin/bots                                                 302 403 403 403 403 200 302 Small   -
        POST /admin/bots?handler=add                                    401 403 403 403 403 200 401 Text    Changing  username=new
        GET /admin/bots/{botId}                                         302 403 403 403 403 200 302 Small   -
        POST /admin/bots/{botId}?handler=test                           401 403 403 403 403 409 401 Text    Changing
        POST /admin/bots/{botId}?handler=address                        401 403 403 403 403 303 401 Text    Changing  address=
        POST /admin/bots/{botId}?handler=command                        401 403 403 403 403 303 401 Text    Changing  command=deploy
        POST /admin/bots/{botId}?handler=drop                           401 403 403 403 403 303 401 Text    Changing  dropped=deploy
        POST /admin/bots/{botId}?handler=emails                         401 403 403 403 403 303 401 Text    Changing  on=true
        POST /admin/bots/{botId}?handler=renew                          401 403 403 403 403 200 401 Text    Changing
        POST /admin/bots/{botId}?handler=revoke                         401 403 403 403 403 303 401 Text    Changing
        POST /admin/bots/{botId}?handler=remove                         401 403 403 403 403 303 401 Text    Changing
        GET /admin/import                                               302 403 403 403 403 200 302 Small   -
        POST /admin/import                                              401 403 403 403 403 400 401 Zip     Changing
        GET /admin/status                                               302 403 403 403 403 200 302 Small   -
        GET /admin/site                                                 302 403 403 403 403 200 302 Small   -
        POST /admin/site?handler=rename                                 401 403 403 403 403 303 401 Text    Changing  name=Team
        POST /admin/site?handler=language                               401 403 403 403 403 303 401 Text    Changing  language=en
        POST /admin/site?handler=require                                401 403 403 403 403 303 401 Text    Changing  on=false
        POST /admin/site?handler=previews                               401 403 403 403 403 303 401 Text    Changing  on=false
        POST /admin/site?handler=calls                                  401 403 403 403 403 303 401 Text    Changing
        POST /admin/site?handler=uploads                                401 403 403 403 403 303 401 Text    Changing  person=500
        POST /admin/site?handler=sync                                   401 403 403 403 403 400 401 Text    Changing
        POST /admin/site?handler=groups                                 401 403 403 403 403 303 401 Text    Changing  on=true
        POST /admin/site?handler=emoji                                  401 403 403 403 403 303 401 Text    Changing  on=true
        POST /admin/site?handler=teams                                  401 403 403 403 403 303 401 Text    Changing  on=false
        GET /admin/record?handler=csv                                   302 403 403 403 403 200 302 Small   -
        GET /admin/record                                               302 403 403 403 403 200 302 Small   -
        GET /admin/notifications                                        302 403 403 403 403 200 302 Small   -
        POST /admin/notifications?handler=test                          401 403 403 403 403 303 401 Text    Changing  email=test@team.example
        GET /admin/cache                                                302 403 403 403 403 200 302 Small   -
        POST /admin/cache?handler=ttl                                   401 403 403 403 403 303 401 Text    Changing  kind=Inbox&ttl=5s
        POST /admin/cache?handler=configured                            401 403 403 403 403 303 401 Text    Changing  kind=Inbox
        POST /admin/cache?handler=auto                                  401 403 403 403 403 303 401 Text    Changing  kind=Inbox&on=false
        POST /admin/cache?handler=budget                                401 403 403 403 403 303 401 Text    Changing  megabytes=64
        POST /admin/cache?handler=purge                                 401 403 403 403 403 303 401 Text    Changing  chat={chatId}
        POST /admin/cache?handler=purgeAll                              401 403 403 403 403 303 401 Text    Changing

        GET /api/openapi/{documentName}.json                            200 200 200 200 200 200 200 Small   -
        GET /api/search                                                 401 200 200 200 200 200 401 Small   Searching q=plans
        GET /api/chats                                                  401 200 200 200 200 200 401 Small   -
        POST /api/chats                                                 401 403 201 201 201 201 401 Text    Starting  {"name": "New"}
        GET /api/chats/{chatId}                                         401 200 404 200 200 404 401 Small   -
        PUT /api/chats/{chatId}/members/{username}                      401 403 404 204 204 404 401 Text    Changing
        DELETE /api/chats/{chatId}/members/{username}                   401 403 404 403 204 404 401 Text    Changing
        POST /api/chats/{chatId}/messages                               401 201 404 201 201 404 401 Files   Sending   {"content": "hello"}
        PATCH /api/chats/{chatId}/messages/{messageId}                  401 403 404 200 403 404 401 Text    Editing   {"content": "edited"}
        DELETE /api/chats/{chatId}/messages/{messageId}                 401 403 404 204 403 404 401 Text    Changing
        PUT /api/chats/{chatId}/messages/{messageId}/reactions/{emoji}  401 204 404 204 204 404 401 Text    Reacting
        DELETE /api/chats/{chatId}/messages/{messageId}/reactions/{emoji} 401 204 404 204 204 404 401 Text    Reacting
        PUT /api/chats/{chatId}/topic                                   401 403 404 403 204 404 401 Text    Changing  {"topic": "New"}
        GET /api/chats/{chatId}/pins                                    401 200 404 200 200 404 401 Small   -
        PUT /api/chats/{chatId}/messages/{messageId}/pin                401 204 404 204 204 404 401 Text    Editing
        DELETE /api/chats/{chatId}/messages/{messageId}/pin             401 204 404 204 204 404 401 Text    Editing
        PUT /api/chats/{chatId}/messages/{messageId}/votes              401 204 404 204 204 404 401 Text    Reacting  {"options": [0]}
        POST /api/chats/{chatId}/messages/{messageId}/poll/close        401 403 404 204 403 404 401 Text    Changing
        GET /api/chats/{chatId}/messages/{messageId}/thread             401 200 404 200 200 404 401 Small   -
        GET /api/chats/{chatId}/messages/{messageId}/files/{position}   401 200 404 200 200 404 401 Small   -
        GET /api/chats/{chatId}/files                                   401 200 404 200 200 404 401 Small   -
        POST /api/chats/{chatId}/files                                  401 201 404 201 201 404 401 Files   Sending   content=hello
        GET /api/me                                                     401 200 200 200 200 200 401 Small   -
        GET /api/people                                                 401 200 200 200 200 200 401 Small   -
        GET /api/people/{username}                                      401 200 200 200 200 200 401 Small   -
        POST /api/people/{username}/chat                                401 200 200 200 200 200 401 Text    Changing
        GET /api/groups                                                 401 200 200 200 200 200 401 Small   -
        GET /api/scheduled                                              401 200 200 200 200 200 401 Small   -
        DELETE /api/scheduled/{scheduledId}                             401 404 404 204 404 404 401 Text    Changing
        GET /api/teams                                                  401 403 200 200 200 200 401 Small   -
        PUT /api/teams/{name}                                           401 403 403 403 403 204 401 Text    Changing  {"members": []}
        DELETE /api/teams/{name}                                        401 403 403 403 403 204 401 Text    Changing
        POST /api/groups/{groupId}/join                                 401 404 404 404 404 404 401 Text    Changing
        GET /api/admin/people                                           401 403 403 403 403 200 401 Small   -
        POST /api/admin/people                                          401 403 403 403 403 201 401 Text    Changing  {"username": "hire{personId}"}
        GET /api/admin/people/{username}                                401 403 403 403 403 200 401 Small   -
        PATCH /api/admin/people/{username}                              401 403 403 403 403 200 401 Text    Changing  {"deactivated": true}
        PUT /api/admin/retention                                        401 403 403 403 403 204 401 Text    Changing  {"days": null}
        PUT /api/chats/{chat}/retention                                 401 403 404 403 403 204 401 Text    Changing  {"days": 30}
        GET /api/admin/cache                                            401 403 403 403 403 200 401 Small   -
        PUT /api/admin/cache/{kind}                                     401 403 403 403 403 204 401 Text    Changing  {"ttlSeconds": null}
        """;

    public static IEnumerable<Row> Rows => Text.Split('\n').Where(line => line is not ([] or ['#', ..]))
        .Select(line => line.Split(' ', Callers.Length + 5, StringSplitOptions.RemoveEmptyEntries))
        .Select(cells => new Row(
            cells[0], cells[1], [.. cells[2..9].Select(int.Parse)], cells[9], cells[10], cells.ElementAtOrDefault(11) ?? ""));

    public sealed record Row(string Method, string Route, int[] Statuses, string Body, string Rate, string Sent)
    {
        public BodyLimit BodyLimit => (BodyLimit)typeof(BodyLimit).GetProperty(Body).GetValue(null);

        public RateLimit RateLimit => (RateLimit)typeof(RateLimit).GetProperty(Rate)?.GetValue(null);

        /// <summary>The last caller that gets past the gate, and succeeds if any does.</summary>
        public (string Caller, int Status) Allowed =>
            Callers.Zip(Statuses).SkipLast(1).OrderBy(each => (each.Second < 400, each.Second is not (401 or 403 or 404))).Last();

        /// <summary>Whether a success can change who may do what. Setting a scene for each of the others would take a minute.</summary>
        public bool Spoils => Method == "DELETE" || Regex.IsMatch(
            Route, "/admin/(people|groups)|/sign-|username|everywhere|outsiders|edit|delete|messageId}$|=(leave|add|remove|promote|share|archive|readOnly)$");

        public override string ToString() => $"{Method} {Route}";
    }
}
