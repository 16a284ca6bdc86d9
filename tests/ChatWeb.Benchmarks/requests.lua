-- Cycles through the lines of a file: a path, a sign-in, the languages asked for and perhaps a form, with tabs between them.
local lines, sent = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    local path, signIn, language, form = line:match("([^\t]*)\t([^\t]*)\t([^\t]*)\t(.*)")
    local headers = { ["Cookie"] = "chatweb=" .. signIn, ["Accept-Encoding"] = "gzip, deflate, br", ["Accept-Language"] = language }
    if form ~= "" then
      headers["Content-Type"], headers["HX-Request"] = "application/x-www-form-urlencoded", "true"
    end
    table.insert(lines, { path = path, headers = headers, form = form, get = wrk.format("GET", path, headers) })
  end
  run = args[2]
end

function request()
  sent = sent + 1
  local line = lines[sent % #lines + 1]
  if line.form == "" then return line.get end
  return wrk.format("POST", line.path, line.headers, line.form .. "&clientId=" .. run .. "-" .. sent)
end

function done(summary)
  local e = summary.errors
  io.write(string.format("result %d %d %d %d\n", summary.requests, summary.duration, summary.bytes, e.connect + e.read + e.write + e.status + e.timeout))
end
