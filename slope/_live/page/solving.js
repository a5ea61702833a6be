// Keeps the picture and the numbers in step with the design. An answer to an older design is never shown.

import { askOfDesign, Cancelled, newestOnly, Refusal } from "./server.js";
import { state, update } from "./state.js";

/** Counts the designs. An answer counts only if none has come since its question. */
let turn = 0;

/** Draw the design at once, then solve it in full, and then the rest of its job. */
export async function solve() {
  const mine = ++turn;
  update({ standing: "solving", fault: null });
  try {
    const { runs, drawing, hints, fault } = await askOfDesign("draw");
    if (mine !== turn) return;
    const [station, scenario] = runs.chosen;
    update({ runs, station, scenario });
    if (fault) throw new Refusal(fault);
    update({ drawing, hints });
    const { view, verdict } = await askOfDesign("solve");
    if (mine !== turn) return;
    update({ view, verdict, standing: "current", progress: null });
    await solveJob();
  } catch (error) {
    if (mine !== turn) return;
    if (error instanceof Refusal) update({ standing: "invalid", fault: error.fault });
    else if (error instanceof Cancelled) solve(); // an older question overtook this one on the way
  }
}

/** Solve every run, unless that is done already. */
export async function solveJob() {
  if (state.job || !(state.station || state.scenario)) return;
  const mine = turn;
  const job = await askOfDesign("job").catch(() => null);
  if (mine === turn) update({ job, progress: null });
}

const follow = newestOnly(async (/** @type {[Move, number]} */ [move, mine]) => {
  if (mine !== turn) return;
  try {
    const { drawing, view, verdict, data } = await askOfDesign("drag", { move });
    if (mine !== turn) return;
    update({ dragged: data, drawing, view, verdict, standing: "provisional", fault: null });
  } catch (error) {
    if (mine === turn && error instanceof Refusal) update({ standing: "invalid", fault: error.fault });
  }
});

let dragTurn = -1;

/** @param {Move} move where a held handle is now */
export function dragTo(move) {
  if (dragTurn !== turn) {
    dragTurn = ++turn;
    update({ standing: "solving", moving: true });
  }
  follow([move, turn]);
}

/** Drop every answer that is still to come. */
export function endDrag() {
  turn++;
  update({ standing: "solving" });
}

/** @param {{station?: string | null, scenario?: string | null, shown?: string | null}} choice */
export function choose(choice) {
  update(choice);
  return solve();
}
