import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { AilsError, solve } from "ails-ahd";

const LARGEST_BODY_BYTES = 20_000_000;
const STATUS = new Map(Object.entries({ BAD_INPUT: 400, BAD_OPTION: 400, UNSUPPORTED: 400, INFEASIBLE: 422 }));

const server = createServer(async (request, response) => {
  const reply = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  if (!(Number(request.headers["content-length"]) <= LARGEST_BODY_BYTES)) {
    return reply(413, { error: `Send a Content-Length of at most ${LARGEST_BODY_BYTES}.` });
  }

  // A client that hangs up stops its search.
  const hangUp = new AbortController();
  response.on("close", () => hangUp.abort());

  try {
    const { problem, seconds = 2 } = await json(request);
    const result = await solve(problem, { timeLimit: Math.min(seconds, 600), signal: hangUp.signal });
    console.log(`${result.stopReason}: cost ${result.cost} after ${result.seconds.toFixed(2)} s`);
    reply(200, result);
  } catch (error) {
    if (error instanceof AilsError) reply(STATUS.get(error.code) ?? 500, { code: error.code, error: error.message });
    else reply(400, { error: 'Send JSON: { "problem": …, "seconds": … }.' });
  }
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
