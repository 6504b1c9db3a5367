/** A worker thread of a `Crew`. An error that is no fault ends it, and fails the request. */
import { parentPort } from "node:worker_threads";
import { loadAddon } from "../../solver/addon.ts";
import { FaultError } from "../fault.ts";
import { collectAfterSearch } from "./collect.ts";
import type { SeatOrder, SeatReport } from "./crew.ts";
import { HeuristicIsolate, loadIsolatedVm } from "./isolate.ts";
import { Stepper } from "./stepper.ts";
import { forkView } from "./view.ts";
import { Guard } from "./watchdog.ts";

const { Seat } = loadAddon();
const library = await loadIsolatedVm();

function search(order: SeatOrder): SeatReport {
  const { thread } = order;
  const seat = new Seat(order.search, thread);
  let isolate: HeuristicIsolate | undefined;
  let stepper: Stepper | undefined;
  try {
    const view = forkView(order.view);
    isolate = new HeuristicIsolate(library, new Guard(order.beats, thread), view.demands.length, order.viewMegabytes);
    isolate.load(order.code, order.seed, thread);
    stepper = new Stepper(seat, isolate.attach(view), view.selection);
    if (!seat.start(view.mirror)) return {};
    while (stepper.advance()) order.iterations[thread] = stepper.calls;
    return {};
  } catch (error) {
    seat.abandon();
    if (!(error instanceof FaultError)) throw error;
    return { fault: error.fault };
  } finally {
    order.iterations[thread] = stepper?.calls ?? 0;
    isolate?.dispose();
  }
}

parentPort?.on("message", (order: SeatOrder) => {
  parentPort?.postMessage(search(order));
  collectAfterSearch(order.view.demands.length);
});
parentPort?.postMessage("ready");
