local Client = dofile("adapters/live/lua/client.lua")

local sent, reply, jumps, undone, walk = nil, nil, 0, 0, nil
local client = Client.new({
  send = function(message, on_reply)
    sent, reply = message, on_reply
  end,
  hello = function() return { game = "Test" } end,
  frame = function() return {} end,
  commands = {
    jump = function(_, task)
      jumps = jumps + 1
      task:done()
    end,
    move = function(_, task)
      walk = task
      task.on_cancel = function() undone = undone + 1 end
    end,
    face = function() error("broken") end,
  },
})

local function step(time)
  sent = nil
  client:step(time)
  return sent
end

local function answers(frame)
  local words = {}
  for index, answer in ipairs(frame.answers) do
    words[index] = answer.id .. " " .. answer.state
  end
  return table.concat(words, ", ")
end

local function commands(...)
  reply({ type = "commands", commands = { ... } })
end

assert(step(0).type == "hello", "it starts with a hello")
assert(step(1) == nil, "it waits for the reply")
reply({ type = "welcome", link = "L" })
assert(step(1).link == "L" and sent.seq == 1, "frames carry the link")

commands({ id = 1, type = "jump" }, { id = 2, type = "move" }, { id = 3, type = "fly" }, { id = 4, type = "face" })
client:event({ type = "death" })
assert(answers(step(1.1)) == "1 done, 2 running, 3 refused, 4 refused", "each command is answered")
reply(nil)
assert(answers(step(1.7)) == "1 done, 2 running, 3 refused, 4 refused", "answers outlast a lost reply")
assert(#sent.events == 1 and sent.events[1].id == 1 and sent.seq == 3, "and so do events, in a new frame")

commands({ id = 1, type = "jump" }, { id = 5, type = "cancel", command = 2 })
assert(answers(step(1.8)) == "5 done, 2 cancelled" and #sent.events == 0, "a cancel ends its command")
walk:done()
assert(jumps == 1 and undone == 1 and #client.answers == 2, "a resend does not act, and a task ends once")

commands({ id = 6, type = "move" })
step(1.9)
local late = reply
assert(step(3.7) == nil and undone == 1, "it has patience")
assert(step(4) and undone == 2 and not client:is_connected(), "silence stops the character")
late({ type = "commands", commands = { { id = 7, type = "jump" } } })
assert(jumps == 1, "a reply that comes too late is dropped")

reply({ type = "error", code = "hello_needed" })
assert(step(4.1).type == "hello", "a new host gets a hello")
reply({ type = "welcome", link = "M" })
step(4.2)
commands({ id = 1, type = "jump" })
assert(jumps == 2, "and its ids count from the start")
print("passed")
