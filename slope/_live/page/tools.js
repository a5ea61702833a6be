// The report, the tension map and the optimiser.

import { openDialog, plainTable } from "./dialog.js";
import { button, byId, html } from "./dom.js";
import { commit, inTurn } from "./edits.js";
import { goToKey } from "./form.js";
import { toast } from "./notices.js";
import { ask, askOfDesign, messageOf, Refusal } from "./server.js";
import { solveJob } from "./solving.js";
import { isUnsaved, state, watch } from "./state.js";
import { numberIn } from "./values.js";

/** @typedef {ReturnType<typeof openDialog>} Dialog */

const bar = html("progress");
const doing = html("p", { class: "muted" });

export function startTools() {
  byId("report").addEventListener("click", report);
  byId("tension").addEventListener("click", () => tension(openDialog("Tension map"), 1));
  byId("optimize").addEventListener("click", optimize);
  watch(["progress"], showProgress);
}

function showProgress() {
  const [message, fraction] = state.progress ?? ["Working…", null];
  doing.textContent = message;
  if (fraction === null) bar.removeAttribute("value");
  else bar.value = fraction;
}

/**
 * Ask a long question, with its progress in the dialog. Closing the dialog cancels it.
 * @param {Dialog} dialog
 * @param {string} question
 * @param {Json} more
 * @returns {Promise<Json>} null if it was refused or cancelled
 */
async function run(dialog, question, more = {}) {
  const done = new AbortController();
  showProgress();
  dialog.fill(bar, doing, button("Cancel", dialog.close));
  dialog.closed.addEventListener("abort", () => ask("cancel").catch(() => null), { signal: done.signal });
  try {
    await inTurn(() => null);
    const answer = dialog.closed.aborted ? null : await askOfDesign(question, more);
    return dialog.closed.aborted ? null : answer;
  } catch (error) {
    const key = error instanceof Refusal ? error.fault.key : null;
    const goThere = () => {
      dialog.close();
      goToKey(key ?? "");
    };
    dialog.fill(html("p", { class: "caution" }, messageOf(error)), key && button("Go to it", goThere));
    return null;
  } finally {
    done.abort();
    solveJob();
  }
}

async function report() {
  const dialog = openDialog("Report");
  if (!(await run(dialog, "report"))) return;
  const name = state.file?.name.replace(/(\.toml)?$/i, ".html");
  const open = html(
    "a",
    { class: "button primary", href: "report", target: "_blank", rel: "noopener" },
    "Open the report",
  );
  dialog.fill(
    html("p", {}, "The calculation report is ready. Print it from its tab, on A4 or Letter, or to PDF."),
    isUnsaved() && html("p", { class: "caution" }, "It is of the design on this page, which is not saved yet."),
    html(
      "div",
      { class: "actions" },
      open,
      html("a", { class: "button", href: "report", download: name }, "Download it"),
    ),
  );
  open.focus();
}

/**
 * @param {Dialog} dialog
 * @param {number} factor
 */
async function tension(dialog, factor) {
  const answer = await run(dialog, "tension", { factor });
  if (!answer) return;
  const input = html("input", { value: factor, inputmode: "decimal" });
  input.addEventListener("change", () => tension(dialog, numberIn(input.value) ?? factor));
  dialog.fill(
    html("p", { class: `outcome ${answer.holds ? "" : "fail"}` }, answer.conclusion),
    html("label", { class: "actions" }, "Factor of safety on the soil's strength", input),
    html("img", { src: answer.picture, alt: "The section, with the tension needed along each layer" }),
    plainTable(answer.rows),
    ...answer.warnings.map((/** @type {string} */ text) => html("p", { class: "caution" }, text)),
    ...answer.notes.map((/** @type {string} */ text) => html("p", { class: "muted" }, text)),
  );
}

async function optimize() {
  const dialog = openDialog("The cheapest layout that passes");
  const answer = await run(dialog, "optimize");
  if (!answer) return;
  const apply = () => {
    dialog.close();
    inTurn(() => commit(answer.data));
    toast("The layout is in the design. Undo brings back the one before.");
  };
  dialog.fill(
    html("p", { class: `outcome ${answer.data ? "" : "fail"}` }, answer.headline),
    answer.data && html("div", { class: "actions" }, button("Use this layout", apply, { class: "primary" })),
    ...answer.tables.map((/** @type {string[][]} */ rows) => plainTable(rows)),
    ...answer.warnings.map((/** @type {string} */ text) => html("p", { class: "caution" }, text)),
  );
}
