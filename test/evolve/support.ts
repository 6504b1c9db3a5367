import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { temporaryFolder } from "../support/cli.ts";

/** Writes one chat completion as a server would. */
export class Answer {
  readonly response: ServerResponse;

  constructor(response: ServerResponse) {
    this.response = response;
  }

  event(data: object) {
    if (!this.response.headersSent) this.response.writeHead(200, { "content-type": "text/event-stream" });
    this.response.write(`data: ${JSON.stringify(data)}\n\n`);
    return this;
  }

  delta(delta: object, finish: string | null = null) {
    return this.event({ choices: [{ index: 0, delta, finish_reason: finish }] });
  }

  end(usage?: [input: number, output: number]) {
    if (usage) this.event({ choices: [], usage: { prompt_tokens: usage[0], completion_tokens: usage[1] } });
    this.response.end("data: [DONE]\n\n");
  }

  /** A whole answer, in two pieces, that costs 100 and 10 tokens. */
  say(text: string) {
    this.delta({ content: text.slice(0, 9) })
      .delta({ content: text.slice(9) }, "stop")
      .end([100, 10]);
  }

  /** Breaks the connection once all that was written has left. */
  drop() {
    this.response.write("", () => this.response.socket?.destroy());
  }

  fail(status: number, error: object, headers = {}) {
    this.response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify({ error }));
  }
}

export interface Asked {
  body: any;
  prompt: string;
  kind: "design" | "repair" | "vote";
  /** Among the requests of its kind, from 0. */
  index: number;
  authorization?: string;
}

/** A model server on loopback, for the length of the test. */
export async function startModel(handle: (asked: Asked, answer: Answer) => unknown) {
  const requests: Asked[] = [];
  const server = createServer(async (request, response) => {
    const chunks = await request.toArray().catch(() => undefined);
    if (!chunks) return;
    const body = JSON.parse(Buffer.concat(chunks).toString());
    const prompt: string = body.messages[0].content;
    const kind = prompt.includes("VERDICT") ? "vote" : prompt.includes("It failed:") ? "repair" : "design";
    const index = requests.filter((earlier) => earlier.kind === kind).length;
    const asked = { body, prompt, kind, index, authorization: request.headers.authorization } as const;
    requests.push(asked);
    handle(asked, new Answer(response));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return { requests, options: { model: "test-model", baseUrl } };
}

export function design(description: string, body: string) {
  return `{${description}}\n\n\`\`\`ts\nexport default function ruin(ctx: RuinContext): number[] {\n  ${body}\n}\n\`\`\`\n`;
}

/** A valid heuristic that differs from every one with another `count`. */
export function nearest(count: number, description = `The ${count} nearest.`) {
  return design(description, `return Array.from(ctx.neighbours(ctx.randomCustomer()).subarray(0, ${count}));`);
}

/** A run of a second or two, in a folder of its own. */
export function smallRun() {
  return {
    out: join(temporaryFolder(), "run"),
    instances: ["uniform-100", "clustered-150"],
    heldOut: ["mixed-200"],
    iterations: 60,
    seeds: 2,
    freshSeeds: 1,
    verdictSeeds: 2,
    population: 3,
    offspring: 1,
    children: 4,
    finalists: 1,
    jobs: 1,
  };
}

/** The same, as arguments of the command. */
export function smallRunArguments(changes: object = {}) {
  const { out, jobs: _jobs, ...settings } = { ...smallRun(), ...changes };
  const config = join(temporaryFolder(), "settings.json");
  writeFileSync(config, JSON.stringify(settings));
  return { out, args: ["evolve", "--config", config, "--out", out] };
}

/** The whole lines of a run's journal, of one type or of all. */
export function journal(folder: string, type?: string): any[] {
  const lines = readFileSync(join(folder, "journal.jsonl"), "utf8").split("\n").slice(0, -1);
  return lines.map((line) => JSON.parse(line)).filter((entry) => type === undefined || entry.type === type);
}
