import { describe, expect, it } from "vitest";
import { OpenAiProvider } from "../../src/evolve/providers/openai.ts";
import { type Answer, type Asked, startModel } from "./support.ts";

const KEY = "sk-test-0123456789abcdef";

async function setUp(handle: (asked: Asked, answer: Answer) => unknown, settings = {}) {
  const { requests, options } = await startModel(handle);
  const provider = new OpenAiProvider({ ...options, apiKey: KEY, backoffSeconds: 0.001, ...settings });
  const setbacks: { reason: string; partial?: any }[] = [];
  const stop = new AbortController();
  const ask = (onSetback = () => {}) =>
    provider.ask(
      { id: "1", prompt: "x".repeat(400) },
      {
        signal: stop.signal,
        windDown: stop.signal,
        onSetback(reason, partial) {
          setbacks.push({ reason, partial });
          onSetback();
        },
      },
    );
  return { requests, setbacks, stop, ask };
}

describe("answers", () => {
  it("streams one reply, and sends no parameter that a server might lack", async () => {
    const { ask, requests } = await setUp((_, answer) => answer.say("Here is the answer."));
    expect(await ask()).toEqual({ text: "Here is the answer.", usage: { input: 100, output: 10, estimated: false } });
    expect(Object.keys(requests[0].body).sort()).toEqual(["messages", "model", "stream", "stream_options"]);
    expect(requests[0]).toMatchObject({ body: { stream: true }, authorization: `Bearer ${KEY}` });
  });

  it("estimates usage that is absent", async () => {
    const { ask } = await setUp((_, answer) => answer.delta({ content: "12345678" }, "stop").end());
    expect((await ask()).usage).toEqual({ input: 100, output: 2, estimated: true });
  });

  it("marks a reply that was cut", async () => {
    const { ask } = await setUp((_, answer) => answer.delta({ content: "half" }, "length").end([1, 1]));
    expect(await ask()).toMatchObject({ text: "half", flaw: "length" });
  });

  it("marks a refusal, whose content is null", async () => {
    const { ask } = await setUp((_, answer) => answer.delta({ content: null, refusal: "No." }, "stop").end([1, 1]));
    expect(await ask()).toMatchObject({ text: "No.", flaw: "refusal" });
  });

  it.each(["reasoning", "reasoning_content"])("keeps %s apart from the answer", async (field) => {
    const { ask } = await setUp((_, answer) => answer.delta({ [field]: "```ts\ndraft\n```" }).say("final"));
    expect(await ask()).toMatchObject({ text: "final", reasoning: "```ts\ndraft\n```" });
  });

  it("gives up on one prompt that is too long, not on the run", async () => {
    const error = { code: "context_length_exceeded", message: "This model's maximum context length is 8 tokens." };
    const { ask } = await setUp((_, answer) => answer.fail(400, error));
    expect(await ask()).toMatchObject({ flaw: "refusal", text: expect.stringContaining("maximum context") });
  });
});

describe("retries", () => {
  it.each([408, 409, 429, 500, 503])("tries again after status %i", async (status) => {
    const { ask, requests } = await setUp(({ index }, answer) =>
      index < 3 ? answer.fail(status, { message: "busy" }) : answer.say("at last"),
    );
    expect((await ask()).text).toBe("at last");
    expect(requests).toHaveLength(4);
  });

  it("tries again after a connection is reset", async () => {
    const { ask } = await setUp(({ index }, answer) => (index ? answer.say("ok") : answer.response.socket?.destroy()));
    expect((await ask()).text).toBe("ok");
  });

  it.each<[string, (answer: Answer) => unknown]>([
    ["breaks", (answer) => answer.drop()],
    ["ends early", (answer) => answer.response.end()],
    ["carries an error", (answer) => answer.event({ error: { message: "overloaded" } }).end()],
  ])("reports what arrived of a stream that %s, and asks again", async (_, spoil) => {
    const { ask, setbacks } = await setUp(({ index }, answer) =>
      index ? answer.say("whole") : setTimeout(spoil, 200, answer.delta({ content: "half of it" })),
    );
    expect((await ask()).text).toBe("whole");
    expect(setbacks).toMatchObject([{ partial: { text: "half of it", usage: { input: 100, estimated: true } } }]);
  });

  it("keeps an answer that was complete before its stream broke", async () => {
    const { ask, requests } = await setUp((_, answer) => {
      answer.delta({ content: "all of it" }, "stop");
      setTimeout(() => answer.drop(), 200);
    });
    expect((await ask()).text).toBe("all of it");
    expect(requests).toHaveLength(1);
  });

  it("waits out Retry-After", async () => {
    const times: number[] = [];
    const { ask } = await setUp(({ index }, answer) => {
      times.push(performance.now());
      return index ? answer.say("ok") : answer.fail(429, { message: "slow down" }, { "retry-after": "0.3" });
    });
    await ask();
    expect(times[1] - times[0]).toBeGreaterThan(290);
  });

  it("lets an abort end that wait", async () => {
    const { ask, stop, requests } = await setUp((_, answer) => answer.fail(429, {}, { "retry-after": "100" }));
    await expect(ask(() => setTimeout(() => stop.abort(), 20))).rejects.toMatchObject({ name: "AbortError" });
    expect(requests).toHaveLength(1);
  });

  it("does not wait for an hour", async () => {
    const { ask } = await setUp((_, answer) => answer.fail(429, {}, { "retry-after": "3600" }));
    await expect(ask()).rejects.toThrow(/3600 s/);
  });

  it("stops after six tries", async () => {
    const { ask, requests } = await setUp((_, answer) => answer.fail(502, { message: "bad gateway" }));
    await expect(ask()).rejects.toThrow(/bad gateway[\s\S]*--base-url/);
    expect(requests).toHaveLength(6);
  });
});

describe("parameters", () => {
  it("learns which ones the server rejects, once", async () => {
    const { ask, requests } = await setUp(
      ({ body }, answer) => {
        const param = ["max_tokens", "temperature", "stream_options"].find((name) => name in body);
        return param ? answer.fail(400, { param, message: `Unsupported parameter: '${param}'.` }) : answer.say("ok");
      },
      { temperature: 0.7, replyTokens: 500 },
    );
    await ask();
    await ask();
    expect(requests).toHaveLength(5);
    expect(requests[0].body).toMatchObject({ max_tokens: 500, temperature: 0.7 });
    expect(requests[4].body.max_completion_tokens).toBe(500);
  });

  it("never goes on without a token limit that was asked for", async () => {
    const { ask } = await setUp(
      ({ body }, answer) => answer.fail(400, { message: `${Object.keys(body).at(-1)} is too large` }),
      { replyTokens: 1e9 },
    );
    await expect(ask()).rejects.toThrow(/--reply-tokens/);
  });
});

describe("fatal errors", () => {
  it.each([
    [429, { code: "insufficient_quota", message: "You exceeded your quota." }, /add credit/],
    [402, { message: "Insufficient Balance" }, /add credit/],
    [401, { code: "invalid_api_key", message: `Incorrect API key provided: ${KEY}` }, /OPENAI_API_KEY/],
    [404, { code: "model_not_found", message: "The model does not exist." }, /Check --model/],
    [400, { message: "Model Not Exist" }, /Check --model/],
  ])("names the remedy for status %i at once", async (status, body, remedy) => {
    const { ask, requests, setbacks } = await setUp((_, answer) => answer.fail(status, body));
    const error = await ask().catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "OUTSIDE_FAILURE", message: expect.stringMatching(remedy) });
    expect(requests).toHaveLength(1);
    expect(error.message + JSON.stringify(setbacks)).not.toContain(KEY);
  });
});
