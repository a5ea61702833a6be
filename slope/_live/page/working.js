// The working behind one row of the verdict.

import { openDialog } from "./dialog.js";
import { button, html } from "./dom.js";
import { askOfDesign, messageOf } from "./server.js";

/**
 * @param {string} name
 * @param {boolean} isCheck
 */
export function showWorking(name, isCheck) {
  const dialog = openDialog(name);
  const load = async (/** @type {number | null} */ index) => {
    try {
      const { working } = await askOfDesign("working", { name, is_check: isCheck, index });
      dialog.fill(...(working ? parts(working, load) : ["The design no longer has this row."]));
    } catch (error) {
      dialog.fill(html("p", { class: "caution" }, messageOf(error)));
    }
  };
  load(null);
}

/**
 * @param {Working} working
 * @param {(index: number) => unknown} load
 */
function parts({ row, places, steps, facts, notes }, load) {
  const given = steps.filter((step) => !step.formula);
  const worked = steps.filter((step) => step.formula);
  const choices = places.map((place, index) =>
    button(`${place.detail}: ${place.value}`, () => load(index), {
      class: place.status === "FAIL" ? "chip fails" : "chip",
      "aria-pressed": String(place.is_shown),
      "data-focus": `place ${index}`,
    }),
  );
  const outcome = `${row.value}${row.status ? ` against ${row.required}: ${row.status}` : ""}`;
  return [
    html("p", { class: `outcome ${row.status.toLowerCase()}` }, html("b", {}, outcome), ` ${row.detail}`),
    places.length > 1 && html("div", { class: "adder" }, ...choices),
    html("dl", {}, ...facts.flatMap(([term, text]) => [html("dt", {}, term), html("dd", {}, text)])),
    html("div", { class: "given" }, ...given.map(givenValue)),
    stepsTable(worked),
    ...notes.map((note) => html("p", { class: "muted" }, note)),
  ];
}

/** @param {Working["steps"][number]} step */
function formulaOf(step) {
  const formula = html("span", { class: "formula" });
  // The server typesets these three from the program's own formulas, and escapes them. No user's text is in them.
  formula.innerHTML = [step.symbol, step.formula, step.substituted].filter(Boolean).join(" = ");
  return formula;
}

/** @param {Working["steps"][number]} step */
function meaningOf(step) {
  return html("span", {}, step.meaning, step.clause && html("cite", {}, step.clause));
}

/** @param {Working["steps"][number]} step */
function givenValue(step) {
  return html("div", {}, html("span", {}, formulaOf(step), ` = ${step.value}`), meaningOf(step));
}

/** @param {Working["steps"]} steps */
function stepsTable(steps) {
  const rows = steps.map((step) => {
    const cells = [meaningOf(step), formulaOf(step)].map((each) => html("td", {}, each));
    return html("tr", {}, ...cells, html("td", { class: "value" }, step.value));
  });
  return steps.length > 0 && html("table", { class: "steps" }, ...rows);
}
