// Every change to the design, with undo and redo. Changes are made strictly in the order that the user made them.

import { toast } from "./notices.js";
import { askOfDesign, Lost, messageOf, Refusal } from "./server.js";
import { endDrag, solve } from "./solving.js";
import { same, state, update } from "./state.js";

const MOST_UNDO_STEPS = 200;

/** @type {Json[]} */
export const past = [];
/** @type {Json[]} */
export const future = [];
/** @type {Promise<unknown>} */
let last = Promise.resolve();

/**
 * Run `work` once all earlier changes are made.
 * @template T
 * @param {() => T | Promise<T>} work
 */
export function inTurn(work) {
  const done = last.then(work);
  last = done.catch(() => null);
  return done;
}

/** @param {Json} data the new tables, as one step of undo */
export function commit(data) {
  if (!same(data, state.data)) {
    past.push(state.data);
    past.splice(0, past.length - MOST_UNDO_STEPS);
    future.length = 0;
    update({ data, job: null });
  }
  solve();
}

/** @param {(data: Json) => unknown} change is given a copy of the tables */
export function edit(change) {
  return inTurn(() => commit(changed(change)));
}

/** @param {(data: Json) => unknown} change */
function changed(change) {
  const data = structuredClone(state.data);
  change(data);
  return data;
}

/**
 * Put a handle at its new dimensions. The server knows which keys that sets.
 * @param {Move} move
 * @param {(data: Json) => unknown} [otherwise] the change to make if the server cannot
 * @param {(data: Json) => unknown} [mend] takes back a mistyped value, which leaves no section to move the handle in
 */
export function moveHandle(move, otherwise, mend) {
  endDrag();
  update({ moving: true });
  return inTurn(async () => {
    let data = state.data;
    try {
      const answer = await drawn(move, state.data).catch((error) => {
        if (mend && error instanceof Refusal) return drawn(move, changed(mend));
        throw error;
      });
      data = answer.data;
      if (answer.remarks.length) toast(answer.remarks.join(" "));
    } catch (error) {
      if (otherwise) data = changed(otherwise);
      else if (error instanceof Lost && state.dragged) data = state.dragged;
      else toast(`Not moved. ${messageOf(error)}`, true);
    }
    commit(data);
    update({ moving: false, dragged: null });
  });
}

/**
 * @param {Move} move
 * @param {Json} data
 */
async function drawn(move, data) {
  const answer = await askOfDesign("draw", { move, data });
  if (answer.fault) throw new Refusal(answer.fault);
  return answer;
}

/**
 * @param {Json[]} from
 * @param {Json[]} to
 */
function step(from, to) {
  return inTurn(() => {
    if (!from.length || state.moving) return;
    to.push(state.data);
    update({ data: from.pop(), job: null });
    solve();
  });
}

export const undo = () => step(past, future);
export const redo = () => step(future, past);
