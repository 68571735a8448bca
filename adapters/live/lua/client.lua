-- The game's side of the Bough protocol, in Lua 5.1. It knows no engine, no sockets and no JSON:
--
--   local client = Client.new({
--     send = function(message, on_reply) end, -- a table out; call on_reply with a table, or with nil if there is none
--     hello = function() return { game = "My game" } end, -- nil while the game is not ready
--     frame = function() return { player = "me", units = { { id = "me", position = { 0, 0 } } } } end,
--     commands = { jump = function(command, task) task:done() end }, -- any other is refused
--     on_stop = function() end, -- optional: called after every task has been cancelled
--     on_news = function(text) end, -- optional
--   })
--   client:step(seconds) -- from the game's loop, with the game's clock

local PROTOCOL = 1
-- Seconds: without a reply until the character is stopped, and between two tries that get no welcome.
local SILENCE = 2
local RETRY = 0.5
local MAX_EVENTS = 1000

-- A command that is being carried out. Only its first ending counts, and until then it is running.
-- One that takes time sets `on_cancel`, which is called when the host cancels it or stops the character.
local Task = {}
Task.__index = Task

function Task:is_running()
  return self.client.tasks[self.id] == self
end

local function answer(task, state, fields)
  if not task:is_running() then
    return
  end
  if state ~= "running" then
    task.client.tasks[task.id] = nil
  end
  fields.id, fields.state = task.id, state
  table.insert(task.client.answers, fields)
end

function Task:done(points)
  answer(self, "done", { points = points })
end

function Task:refuse(reason)
  answer(self, "refused", { reason = reason })
end

-- For one that the game itself has cut short.
function Task:cancel(reason)
  answer(self, "cancelled", { reason = reason })
end

-- Says how many more seconds it should take.
function Task:expect(seconds)
  answer(self, "running", { left = seconds })
end

local function undo(task, reason)
  if task and task:is_running() then
    task:cancel(reason)
    if task.on_cancel then
      task.on_cancel()
    end
  end
end

local Client = {}
Client.__index = Client

local function begin_link(client, link)
  client.link, client.seq, client.last_command, client.last_event = link, 0, 0, 0
  -- These are kept until a reply shows that a frame with them has arrived.
  client.answers, client.events = {}, {}
end

function Client.new(game)
  local client = setmetatable({ game = game, tasks = {}, time = 0, retry_at = -math.huge }, Client)
  begin_link(client, nil)
  return client
end

function Client:is_connected()
  return self.replied_at ~= nil
end

function Client:event(event)
  if not self.link then
    return
  end
  self.last_event = self.last_event + 1
  event.id = self.last_event
  table.insert(self.events, event)
  if #self.events > MAX_EVENTS then
    table.remove(self.events, 1)
  end
end

local function tell(client, news)
  if news ~= client.news and client.game.on_news then
    client.game.on_news(news)
  end
  client.news = news
end

local function stop(client, reason)
  local running = {}
  for _, task in pairs(client.tasks) do
    table.insert(running, task)
  end
  for _, task in ipairs(running) do
    undo(task, reason)
  end
  if client.game.on_stop then
    client.game.on_stop()
  end
end

local function execute(client, command)
  if command.id <= client.last_command then
    return
  end
  client.last_command = command.id
  local task = setmetatable({ client = client, id = command.id }, Task)
  client.tasks[task.id] = task
  local handler = client.game.commands[command.type]
  if command.type == "stop" then
    task:done()
    stop(client, "it was stopped")
  elseif command.type == "cancel" then
    task:done()
    undo(client.tasks[command.command], "it was halted")
  elseif handler then
    local worked, fault = pcall(handler, command, task)
    if not worked then
      task:refuse(("the game had an error: " .. tostring(fault)):sub(1, 500))
    end
    answer(task, "running", {})
  else
    task:refuse("this game cannot " .. tostring(command.type))
  end
end

local function filter(list, is_kept)
  local kept = {}
  for index, item in ipairs(list) do
    if is_kept(item, index) then
      table.insert(kept, item)
    end
  end
  return kept
end

local function take(client, reply, flight)
  local kind = type(reply) == "table" and reply.type
  if kind == "commands" then
    client.replied_at = client.time
    client.answers = filter(client.answers, function(_, index) return index > flight.answers end)
    client.events = filter(client.events, function(event) return event.id > flight.last_event end)
    tell(client, "Connected.")
    for _, command in ipairs(reply.commands or {}) do
      execute(client, command)
    end
  elseif kind == "welcome" or (kind == "error" and reply.code == "hello_needed") then
    stop(client, "the host has changed")
    begin_link(client, reply.link)
  else
    client.retry_at = client.time + RETRY
    tell(client, kind == "error" and "The host refused: " .. tostring(reply.message) or "The host cannot be reached.")
  end
end

local function next_message(client)
  if not client.link then
    local hello = client.game.hello()
    if hello then
      hello.type, hello.protocol = "hello", PROTOCOL
    end
    return hello
  end
  local frame = client.game.frame()
  client.seq = client.seq + 1
  frame.type, frame.link, frame.seq, frame.time = "frame", client.link, client.seq, client.time
  frame.answers, frame.events = client.answers, client.events
  return frame
end

-- It sends a message unless one still awaits its reply, so frames never pile up.
function Client:step(time)
  self.time = time
  if self.replied_at and time - self.replied_at >= SILENCE then
    self.replied_at = nil
    stop(self, "the host went silent")
    tell(self, "The host has stopped answering.")
  end
  if time < self.retry_at or (self.flight and time - self.flight.since < SILENCE) then
    return
  end
  local message = next_message(self)
  if not message then
    return
  end
  local flight = { since = time, answers = #self.answers, last_event = self.last_event }
  self.flight = flight
  self.game.send(message, function(reply)
    if self.flight == flight then
      self.flight = nil
      take(self, reply, flight)
    end
  end)
end

return Client
