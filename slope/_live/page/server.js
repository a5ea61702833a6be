// Asks the server. Addresses are relative, so each carries the token.

import { state, update } from "./state.js";

const page = crypto.randomUUID();

/** The server's answer to bad input. */
export class Refusal extends Error {
  /** @param {Fault} fault */
  constructor(fault) {
    super(fault.text);
    this.fault = fault;
  }
}

/** The server did not answer. */
export class Lost extends Error {}

/** Newer work took the solver. */
export class Cancelled extends Error {}

/**
 * @param {string} question
 * @param {Json} message
 * @returns {Promise<Json>}
 */
export async function ask(question, message = {}) {
  const body = JSON.stringify({ page, ...message });
  const response = await fetch(`ask/${question}`, { method: "POST", body }).catch(() => null);
  if (!response || response.status === 403) {
    update({ lost: true });
    throw new Lost("The server does not answer.");
  }
  const text = "The program failed on this design. The terminal that runs it has the details.";
  const answer = await response.json().catch(() => ({ refusal: { text, key: null, cause: text } }));
  if (answer.refusal) throw new Refusal(answer.refusal);
  if (answer.cancelled) throw new Cancelled("Cancelled.");
  return answer;
}

/**
 * Ask about the design and the run that are shown.
 * @param {string} question
 * @param {Json} more
 */
export function askOfDesign(question, more = {}) {
  const { data, station, scenario, shown } = state;
  return ask(question, { data, station, scenario, shown, ...more });
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Run `work` on one value at a time. Of those that come meanwhile only the newest waits, so no queue can build.
 * @template T
 * @param {(value: T) => Promise<unknown>} work
 * @returns {(value: T) => Promise<void>}
 */
export function newestOnly(work) {
  /** @type {T[]} */
  let waiting = [];
  let busy = false;
  return async (value) => {
    waiting = [value];
    if (busy) return;
    busy = true;
    try {
      while (waiting.length) await work(waiting.splice(0)[0]);
    } finally {
      busy = false;
    }
  };
}
