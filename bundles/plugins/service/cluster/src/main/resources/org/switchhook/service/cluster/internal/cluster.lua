-- Everything that the nodes do to their common state, each operation in one step and by the clock of Redis.
--
-- leases       sorted set: instance -> when it is taken for dead. An instance is one run of one server.
-- node:I       hash: name, session, facts
-- locks        hash: lock -> instance; held:I is the set of the locks of I
-- places:I     hash: counter -> the share of I
-- keys, files  hashes: name -> "STAMP VALUE"; keys:changes orders the keys by keys:version
-- origin       hash: run (of Redis), epoch (changes when Redis may have forgotten something), pulse (the last beat)
-- quiet, grace while these exist, holders may still be asserting their locks; awaited is the set of those expected
local prefix, operation, me, session = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
local FIRST = 5
local LEASE, QUIET, SILENCE = 10000, 3000, 5000

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function call(command, key, ...)
  return redis.call(command, prefix .. key, ...)
end

local function instances()
  return call('ZRANGE', 'leases', 0, -1)
end

local function unlock_all(instance)
  for _, lock in ipairs(call('SMEMBERS', 'held:' .. instance)) do
    call('HDEL', 'locks', lock)
  end
  call('DEL', 'held:' .. instance)
end

local function forget(instance)
  unlock_all(instance)
  call('DEL', 'node:' .. instance)
  call('DEL', 'places:' .. instance)
  call('ZREM', 'leases', instance)
end

-- If nobody was heard for a while, it was Redis that was away, and no node is to be taken for dead because of that.
local function sweep()
  if now - tonumber(call('HGET', 'origin', 'pulse') or now) > SILENCE then
    for _, instance in ipairs(instances()) do
      call('ZADD', 'leases', 'GT', now + LEASE, instance)
    end
  end
  call('HSET', 'origin', 'pulse', now)
  for _, instance in ipairs(call('ZRANGEBYSCORE', 'leases', 0, now)) do
    if instance ~= me then
      forget(instance)
    end
  end
end

local function settling()
  return call('EXISTS', 'grace') == 1 and (call('EXISTS', 'quiet') == 1 or call('SCARD', 'awaited') > 0)
end

local function lock(name)
  call('HSETNX', 'locks', name, me)
  local ours = call('HGET', 'locks', name) == me
  if ours then
    call('SADD', 'held:' .. me, name)
  end
  return ours
end

local function stamp_of(entry)
  return tonumber(string.match(entry, '^%d+'))
end

local function put_if_later(hash, name, entry)
  local old = call('HGET', hash, name)
  local later = not old or stamp_of(entry) > stamp_of(old)
  if later then
    call('HSET', hash, name, entry)
  end
  return later
end

-- A Redis that has restarted has nothing, or a snapshot that may name the wrong holders.
local function notice_restart()
  local info = redis.pcall('INFO', 'server')
  local run = type(info) == 'string' and string.match(info, 'run_id:(%x+)') or 'unknown'
  if call('HGET', 'origin', 'run') ~= run then
    call('DEL', 'awaited')
    for _, instance in ipairs(instances()) do
      call('SADD', 'awaited', instance)
      forget(instance)
    end
    call('HSET', 'origin', 'run', run, 'epoch', me .. ' ' .. session)
    call('SET', 'quiet', 1, 'PX', QUIET)
    call('SET', 'grace', 1, 'PX', LEASE)
  end
end

-- name, facts, the number of peers last seen, those peers, the locks held -> epoch, the locks that others have now
local function join()
  local name, first_lock = ARGV[FIRST], FIRST + 3 + tonumber(ARGV[FIRST + 2])
  if tonumber(call('HGET', 'node:' .. me, 'session') or 0) > tonumber(session) then
    return { 'stale' }
  end
  notice_restart()
  sweep()
  for _, instance in ipairs(instances()) do
    if instance ~= me and call('HGET', 'node:' .. instance, 'name') == name then
      return { 'taken', instance .. ' ' .. call('HGET', 'node:' .. instance, 'beat') }
    end
  end
  call('ZADD', 'leases', now + LEASE, me)
  call('HSET', 'node:' .. me, 'name', name, 'session', session, 'facts', ARGV[FIRST + 1], 'beat', now)
  if call('EXISTS', 'grace') == 1 then
    for i = FIRST + 3, first_lock - 1 do
      if not call('ZSCORE', 'leases', ARGV[i]) then
        call('SADD', 'awaited', ARGV[i])
      end
    end
  end
  call('SREM', 'awaited', me)
  unlock_all(me)
  local reply = { 'ok', call('HGET', 'origin', 'epoch') }
  for i = first_lock, #ARGV do
    if not lock(ARGV[i]) then
      table.insert(reply, ARGV[i])
    end
  end
  return reply
end

local operations = {}

local function key_version()
  return call('GET', 'keys:version') or '0'
end

-- facts, then name and share for each counter -> the keys' version
function operations.beat()
  sweep()
  call('ZADD', 'leases', now + LEASE, me)
  call('HSET', 'node:' .. me, 'facts', ARGV[FIRST], 'beat', now)
  call('DEL', 'places:' .. me)
  for i = FIRST + 1, #ARGV, 2 do
    call('HSET', 'places:' .. me, ARGV[i], ARGV[i + 1])
  end
  return { 'ok', key_version() }
end

-- -> instance, milliseconds since its beat, and facts for each node
function operations.roster()
  local reply = { 'ok' }
  for _, instance in ipairs(instances()) do
    local node = call('HMGET', 'node:' .. instance, 'beat', 'facts')
    table.insert(reply, instance)
    table.insert(reply, tostring(now - node[1]))
    table.insert(reply, node[2])
  end
  return reply
end

-- milliseconds
function operations.extend()
  call('ZADD', 'leases', now + ARGV[FIRST], me)
  return { 'ok' }
end

function operations.leave()
  forget(me)
  return { 'ok' }
end

-- locks -> the keys' version, the locks granted
function operations.lock()
  if settling() then
    return { 'settling' }
  end
  local reply = { 'ok', key_version() }
  for i = FIRST, #ARGV do
    if lock(ARGV[i]) then
      table.insert(reply, ARGV[i])
    end
  end
  return reply
end

-- lock
function operations.unlock()
  if call('SREM', 'held:' .. me, ARGV[FIRST]) == 1 then
    call('HDEL', 'locks', ARGV[FIRST])
  end
  return { 'ok' }
end

-- lock -> the name of its holder, if it has one
function operations.holder()
  local instance = call('HGET', 'locks', ARGV[FIRST])
  return { 'ok', instance and call('HGET', 'node:' .. instance, 'name') or nil }
end

-- counter, the share that this node is to have, the limit or 0
function operations.places()
  local counter, share, limit = ARGV[FIRST], tonumber(ARGV[FIRST + 1]), tonumber(ARGV[FIRST + 2])
  if limit > 0 then
    local total = share
    for _, instance in ipairs(instances()) do
      total = total + (instance ~= me and call('HGET', 'places:' .. instance, counter) or 0)
    end
    if total > limit then
      return { 'full' }
    end
  end
  call('HSET', 'places:' .. me, counter, share)
  return { 'ok' }
end

-- a channel, then name and entry for each key
function operations.put_keys()
  for i = FIRST + 1, #ARGV, 2 do
    local changed = put_if_later('keys', ARGV[i], ARGV[i + 1])
    -- A sender whose value has lost must hear of the winner.
    if changed or call('HGET', 'keys', ARGV[i]) ~= ARGV[i + 1] then
      call('ZADD', 'keys:changes', call('INCR', 'keys:version'), ARGV[i])
    end
  end
  redis.call('PUBLISH', ARGV[FIRST], '')
  return { 'ok' }
end

-- a version, a count -> version, name and entry for each key changed since
function operations.get_keys()
  local reply = { 'ok' }
  local changes =
    call('ZRANGEBYSCORE', 'keys:changes', '(' .. ARGV[FIRST], '+inf', 'WITHSCORES', 'LIMIT', 0, ARGV[FIRST + 1])
  for i = 1, #changes, 2 do
    table.insert(reply, changes[i + 1])
    table.insert(reply, changes[i])
    table.insert(reply, call('HGET', 'keys', changes[i]))
  end
  return reply
end

-- name and entry for each file
function operations.offer_files()
  for i = FIRST, #ARGV, 2 do
    put_if_later('files', ARGV[i], ARGV[i + 1])
  end
  return { 'ok' }
end

-- name -> its entry, if it has one
function operations.get_file()
  return settling() and { 'settling' } or { 'ok', call('HGET', 'files', ARGV[FIRST]) or nil }
end

-- name, value -> its stamp
function operations.save_file()
  local stamp = string.format('%.0f', math.max(now, stamp_of(call('HGET', 'files', ARGV[FIRST]) or '0') + 1))
  call('HSET', 'files', ARGV[FIRST], stamp .. ' ' .. ARGV[FIRST + 1])
  return { 'ok', stamp }
end

if operation == 'join' then
  return join()
end
-- This turns away a node that was taken for dead, and whatever was still under way on a connection given up.
if call('HGET', 'node:' .. me, 'session') ~= session then
  return { 'stale' }
end
return operations[operation]()
