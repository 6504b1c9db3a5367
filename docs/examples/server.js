import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { AilsError, solve } from "ails-ahd";

const LARGEST_BODY_BYTES = 20_000_000;
const STATUS = new Map(Object.entries({ BAD_INPUT: 400, BAD_OPTION: 400, UNSUPPORTED: 400 }));
// With no plan, the client should change the problem, allow more seconds, or send the same request again.
const NO_PLAN_STATUS = new Map(Object.entries({ impossible: 422, notFound: 504, aborted: 503 }));
const searches = new Set();

const server = createServer(async (request, response) => {
  const reply = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  if (!(Number(request.headers["content-length"]) <= LARGEST_BODY_BYTES)) {
    return reply(413, { error: `Send a Content-Length of at most ${LARGEST_BODY_BYTES}.` });
  }

  // A client that hangs up stops its search.
  const search = new AbortController();
  response.on("close", () => search.abort());
  searches.add(search);

  try {
    const { problem, seconds = 2 } = await json(request);
    const result = await solve(problem, { timeLimit: Math.min(seconds, 600), signal: search.signal });
    console.log(`${result.stopReason}: cost ${result.cost} after ${result.seconds.toFixed(2)} s`);
    reply(200, result);
  } catch (error) {
    if (!(error instanceof AilsError)) return reply(400, { error: 'Send JSON: { "problem": …, "seconds": … }.' });
    const { code, reason, nodes, message } = error;
    reply(NO_PLAN_STATUS.get(reason) ?? STATUS.get(code) ?? 500, { code, reason, nodes, error: message });
  } finally {
    searches.delete(search);
  }
});

// On shutdown, each waiting client gets its best plan so far, or hears that there is none yet.
process.once("SIGTERM", () => {
  server.close();
  for (const search of searches) search.abort();
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
