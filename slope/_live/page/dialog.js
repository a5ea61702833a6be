// The one dialog, which the working and the tools take turns in.

import { button, byId, html, show, showKeepingFocus } from "./dom.js";
import { watch } from "./state.js";

/** @typedef {import("./dom.js").Child} Child */

watch(["data"], () => /** @type {HTMLDialogElement} */ (byId("dialog")).close()); // it was of the design before

/**
 * @param {string} title
 * @returns {{fill: (...children: Child[]) => void, close: () => void, closed: AbortSignal}}
 */
export function openDialog(title) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
  const body = html("div", { class: "content" });
  const closed = new AbortController();
  const close = () => dialog.close();
  const head = html("header", {}, html("h2", { id: "dialog-title" }, title), button("Close", close));
  show(dialog, head, body);
  dialog.addEventListener("close", () => closed.abort(), { once: true });
  dialog.addEventListener("click", (event) => event.target === dialog && close(), { signal: closed.signal });
  dialog.showModal();
  return { fill: (...children) => showKeepingFocus(body, ...children), close, closed: closed.signal };
}

/**
 * @param {string[][]} rows the first is the head
 * @param {string} title
 */
export function plainTable([head, ...rows], title = "") {
  const used = [...head.keys()].filter((column) => [head, ...rows].some((row) => row[column]));
  const isWords = used.map((column) => rows.some((row) => /^[^\d-]|[a-z,] /i.test(row[column] ?? "")));
  const cells = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ row) =>
    html("tr", {}, ...used.map((column, index) => html(tag, { class: isWords[index] && "words" }, row[column])));
  return html(
    "table",
    { class: "plain" },
    title && html("caption", {}, title),
    cells("th", head),
    ...rows.map((row) => cells("td", row)),
  );
}
