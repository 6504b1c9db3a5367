import { expect, test } from "vitest";
import { loadText } from "../support/problems.ts";

const body = '"matrix": [[0, 2.5], [null, 0]],\n"demands": [0, 1],\n"capacity": 1,\n"openRoutes": true';

test("a JSON file holds a problem, with null for no road and for what is not set", async () => {
  const { normal } = await loadText("day.json", `{${body}, "vehicles": null, "comment": "a \\"capacity\\": {"}`);
  expect(normal).toMatchObject({ name: "day", matrix: Float64Array.of(0, 2.5, Infinity, 0), vehicles: undefined });
});

test.each([
  [`{${body},\n}`, /line 5: This is not valid JSON/],
  [`{${body.replace("[0, 1]", "[0, NaN]")}}`, /line 2: This is not valid JSON/],
  [`{${body},\n"capacity": 9}`, /line 5: The key "capacity" is given twice/],
  [`{${body}, "time_windows": []}`, /day.json: time windows are not supported/],
  ["[1, 2]", /Expected an object/],
])("refusal %#", async (content, message) => {
  await expect(loadText("day.json", content)).rejects.toThrow(message);
});
