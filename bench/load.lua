-- For one thread of wrk: sends the requests on standard input in a loop. Each is whole, and ends with a NUL.
local requests, sent, thread = {}, 0, nil
refused = 0

function setup(only)
  thread = only
end

function init()
  for text in io.read("*a"):gmatch("(%Z+)%z") do
    requests[#requests + 1] = text
  end
end

function request()
  sent = sent % #requests + 1
  return requests[sent]
end

-- wrk's own count takes a redirect for a success.
function response(status)
  if status < 200 or status > 299 then
    refused = refused + 1
  end
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format("result requests=%d micros=%d p99_micros=%d refused=%d lost=%d",
    summary.requests, summary.duration, latency:percentile(99), thread:get("refused"),
    errors.connect + errors.read + errors.write + errors.timeout))
end
