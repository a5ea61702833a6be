// The verdict with every margin, and how far its numbers can be trusted just now.

import { plainTable } from "./dialog.js";
import { button, byId, focusOn, html, show, showKeepingFocus } from "./dom.js";
import { past, undo } from "./edits.js";
import { goToKey } from "./form.js";
import { choose } from "./solving.js";
import { state, watch } from "./state.js";
import { showWorking } from "./working.js";

const FULL_BAR = 2; // the margin at which a bar is full
const WHY_NOT_COUNTED = "A local failure leaves the main mass standing, so it counts only if you set a local target.";

export function startVerdict() {
  watch(["verdict"], showVerdict);
  watch(["job", "runs", "station", "scenario"], showJob);
  watch(["standing", "lost", "typing", "progress", "fault"], showStanding);
  watch(["progress"], () => state.job || showJob());
  showStanding();
}

function showStanding() {
  const standing = state.lost ? "lost" : state.typing && state.standing === "current" ? "typing" : state.standing;
  const [message, fraction] = state.progress ?? ["", 0];
  const text = {
    current: "Full run",
    provisional: "Provisional: a short search, while you drag",
    solving: fraction === null ? `${message}…` : state.verdict ? "Out of date: solving…" : "Solving…",
    invalid: state.verdict ? "Out of date: the last design that could be solved" : "Not solved",
    typing: "Out of date: press Enter or Tab to use what you typed",
    lost: "Not being updated: no server",
  }[standing];
  document.body.dataset.standing = standing;
  if (byId("standing").textContent !== text) show(byId("standing"), text);
  show(
    byId("stamp"),
    { current: "", provisional: "Provisional" }[String(standing)] ?? (state.view ? "Out of date" : text),
  );
  const box = byId("fault");
  if (box.dataset.text === (state.fault?.text ?? "")) return;
  box.dataset.text = state.fault?.text ?? "";
  box.hidden = !state.fault;
  const key = state.fault?.key;
  const ways = [key && button("Go to it", () => goToKey(key)), past.length > 0 && button("Undo", undo)];
  show(box, html("p", {}, state.fault?.text), ...(state.dragged ? [] : ways));
}

/**
 * @param {Headline} headline
 * @param {string} subject
 * @param {number} warnings how many
 */
function headlineOf({ word, sentence, caveats }, subject = "", warnings = 0) {
  const text = `${counted(warnings, "warnings")} ↓`;
  const link = warnings > 0 && button(text, goToWarnings, { "data-focus": "to warnings" });
  return html(
    "div",
    { class: `headline ${word.toLowerCase()}` },
    html("p", { class: "word" }, html("strong", {}, word), subject && html("span", {}, subject), link),
    html("p", {}, sentence),
    ...caveats.map((caveat) => html("p", { class: "caveat" }, caveat)),
  );
}

function goToWarnings() {
  const list = focusOn("warnings", byId("verdict"))?.closest("details");
  if (!list) return;
  list.open = true;
  list.scrollIntoView({ block: "start" });
}

/**
 * @param {number} count
 * @param {string} plural
 */
function counted(count, plural) {
  return `${count} ${count > 1 ? plural : plural.slice(0, -1)}`;
}

function showVerdict() {
  const verdict = state.verdict;
  if (!verdict) return;
  const run = [state.station, state.scenario].filter(Boolean).join(", ");
  const open = [...byId("verdict").querySelectorAll("details")]
    .filter((each) => each.open)
    .map((each) => each.className);
  const hasUncounted = verdict.analyses.some((row) => row.is_indented && row.name.startsWith("local-") && !row.status);
  showKeepingFocus(byId("headline"), headlineOf(verdict.headline, run && `${run} alone`, verdict.warnings.length));
  showKeepingFocus(
    byId("verdict"),
    table("Global stability", "factors of safety", verdict.analyses, false),
    hasUncounted && html("p", { class: "footnote" }, WHY_NOT_COUNTED),
    table("Design checks", verdict.measure, verdict.checks, true),
    ...verdict.tables.map(({ title, rows }) => plainTable(rows, title)),
    remarks("warnings", verdict.warnings, true),
    remarks("notes", verdict.notes, open.includes("notes")),
  );
}

/**
 * @param {string} title
 * @param {string} measure
 * @param {Row[]} rows
 * @param {boolean} areChecks
 */
function table(title, measure, rows, areChecks) {
  const head = ["", "Value", "Needs", "Margin"].map((each) => html("th", { scope: "col" }, each));
  return (
    rows.length > 0 &&
    html(
      "table",
      { class: "margins" },
      html("caption", {}, title, " ", html("span", {}, measure)),
      html("thead", {}, html("tr", {}, ...head)),
      html("tbody", {}, ...rows.map((row) => rowOf(row, areChecks))),
    )
  );
}

/**
 * @param {Row} row
 * @param {boolean} isCheck
 */
function rowOf(row, isCheck) {
  const fails = row.status === "FAIL";
  const name = row.is_indented
    ? row.name
    : html("button", { type: "button", "data-focus": `${isCheck} ${row.name}` }, row.name);
  const isAlternative = row.is_indented && !row.status;
  const detail = [row.detail, isCheck || isAlternative ? row.note.split(";")[0] : ""].filter(Boolean).join(", ");
  return html(
    "tr",
    {
      class: [fails && "fails", row.governs && "governs", row.is_indented && "indented"].filter(Boolean).join(" "),
      "data-name": row.name,
      title: [row.name, row.detail, row.note].filter(Boolean).join(" · "),
      onclick: row.is_indented ? null : () => showWorking(row.name, isCheck),
    },
    html("th", { scope: "row" }, name, " ", html("small", {}, detail)),
    html("td", { class: "value" }, row.value),
    html("td", {}, row.required.replace("max ", "≤")),
    html("td", {}, bar(row.margin, row.status)),
  );
}

/**
 * @param {number | null | undefined} margin value over required, which passes at 1
 * @param {string} status
 */
function bar(margin, status) {
  if (margin == null) return status;
  const width = `${100 * Math.min(margin / FULL_BAR, 1)}%`;
  const text = margin >= 100 ? ">99" : (Math.floor(100 * margin + 1e-9) / 100).toFixed(2); // down, so 0.999 never reads 1.00
  const track = html("span", { class: "track" }, html("i", { style: { width } }));
  return html(
    "span",
    { class: "bar" },
    track,
    text,
    html("span", { class: "mark", "aria-label": status }, status === "FAIL" ? "✗" : "✓"),
  );
}

/**
 * @param {string} kind
 * @param {string[]} texts
 * @param {boolean} open
 */
function remarks(kind, texts, open) {
  const title = html("summary", { "data-focus": kind }, counted(texts.length, kind));
  const list = html("ul", {}, ...texts.map((text) => html("li", {}, text)));
  return texts.length > 0 && html("details", { class: kind, open }, title, list);
}

function showJob() {
  const { job, runs } = state;
  const box = byId("job");
  box.hidden = !runs.stations.length && !runs.scenarios.length;
  if (!job) {
    box.style.minHeight = `${box.offsetHeight}px`; // so that the rows below do not jump
    const done = state.standing === "current" && state.progress?.[1];
    const text = done ? `Solving the whole job: ${Math.floor(100 * done)}%` : "The whole job is not solved yet.";
    show(box, html("p", { class: "muted" }, text));
    return;
  }
  const columns = runs.scenarios.length || 1;
  const cells = job.runs.map(({ station, scenario, passed, value, remark }) => {
    const attributes = {
      class: passed ? "" : "fails",
      title: remark,
      "aria-pressed": String(station === state.station && scenario === state.scenario),
      "data-focus": `${station} ${scenario}`,
    };
    return html(
      "td",
      {},
      button(passed ? value : `${value} ✗`, () => choose({ station, scenario }), attributes),
    );
  });
  const rows = (runs.stations.length ? runs.stations : [""]).map((station, index) =>
    html("tr", {}, html("th", { scope: "row" }, station), ...cells.slice(index * columns, (index + 1) * columns)),
  );
  const head = html(
    "tr",
    {},
    html("th", {}, "Margins"),
    ...runs.scenarios.map((name) => html("th", { scope: "col" }, name)),
  );
  const open = box.querySelector("details")?.open || job.between.some((row) => row.includes("FAIL"));
  const checks = plainTable([["check", "stations", "scenario", "value", "needs", ""], ...job.between]);
  const between = job.between.length > 0 && html("details", { open }, html("summary", {}, "Between stations"), checks);
  box.style.minHeight = "";
  showKeepingFocus(box, headlineOf(job.headline, "the whole job"), html("table", {}, head, ...rows), between);
}
