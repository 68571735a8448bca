-- Only a mod's own init.lua gets this, and it must not be left where other mods can reach it.
local http = core.request_http_api()
local folder = core.get_modpath("bough")

bough = {}
for _, part in ipairs({ "registry", "space", "units", "character", "walking", "paths", "spells", "loot", "report" }) do
  dofile(folder .. "/" .. part .. ".lua")
end

local url = core.settings:get("bough.url") or "http://127.0.0.1:4680/game"
local token = core.settings:get("bough.token") or ""
local exit_after = tonumber(core.settings:get("bough.exit_after")) or 0

local function send(message, on_reply)
  local text, fault = core.write_json(message)
  if not text then
    core.log("error", "[bough] A message cannot be written as JSON: " .. tostring(fault))
    return on_reply(nil)
  end
  local headers = { "Authorization: Bearer " .. token, "Content-Type: application/json", "Expect:" }
  http.fetch({ url = url, method = "POST", data = text, timeout = 2, extra_headers = headers }, function(response)
    on_reply(response.data:sub(1, 1) == "{" and core.parse_json(response.data) or nil)
  end)
end

local client = dofile(folder .. "/client.lua").new({
  send = send,
  hello = bough.hello,
  frame = bough.frame,
  commands = bough.commands,
  on_news = function(news) core.log("action", "[bough] " .. news) end,
})

function bough.event(event)
  client:event(event)
end

if not http then
  core.log("error", "[bough] Add bough to secure.http_mods in the server's configuration.")
elseif token == "" then
  core.log("error", "[bough] Set bough.token in the server's configuration, to the token that bough prints.")
else
  local connected_at = 0
  core.register_globalstep(function(seconds)
    bough.time = bough.time + seconds
    bough.step_spells()
    client:step(bough.time)
    connected_at = client:is_connected() and bough.time or connected_at
    if exit_after > 0 and bough.time - connected_at > exit_after then
      core.request_shutdown("There is no Bough host.")
    end
  end)
end
