// A circle or a wedge that the user draws. The server puts its ends on the ground, and solves it.

import { ARROWS, middle, pointedAt, roundLength, tidy, toScreen } from "./camera.js";
import { button, byId, html, show, showKeepingFocus, svg } from "./dom.js";
import { edit } from "./edits.js";
import { label } from "./map.js";
import { toast } from "./notices.js";
import { pathOf } from "./section.js";
import { askOfDesign, messageOf, newestOnly } from "./server.js";
import { solveJob } from "./solving.js";
import { same, state, watch } from "./state.js";

const PROMPTS = {
  circle: ["Click where the circle leaves the ground.", "Click its other end.", "Click a point on the arc."],
  wedge: ["Click where the wedge leaves the ground.", "Click each corner.", "Click the other end twice to finish."],
};

/** `points` are those clicked so far. */
let sketch = /** @type {{kind: "circle" | "wedge", points: XY[], isDone: boolean} | null} */ (null);
let answer = /** @type {Trial | null} */ (null);
let refusal = "";

export function startTrials() {
  const stage = byId("stage");
  byId("draw-circle").addEventListener("click", () => begin("circle"));
  byId("draw-wedge").addEventListener("click", () => begin("wedge"));
  stage.addEventListener("click", (event) => event.target === stage && add(pointedAt(event)));
  stage.addEventListener("pointermove", (event) => preview(pointedAt(event)));
  stage.addEventListener("keydown", (event) => event.target === stage && event.key === "Enter" && add(middle()));
  document.addEventListener("keydown", (event) => event.key === "Escape" && sketch && !sketch.isDone && begin(null));
  watch(["camera"], draw);
  watch(["standing"], () => {
    answer = null; // it belonged to the design before
    if (state.standing === "current" && sketch?.isDone) solve(sketch.points);
    draw();
  });
}

/** @param {"circle" | "wedge" | null} kind */
function begin(kind) {
  sketch = kind && !(sketch?.kind === kind && !sketch.isDone) ? { kind, points: [], isDone: false } : null;
  answer = null;
  refusal = "";
  show(byId("trial-points"));
  draw();
  if (sketch) byId("stage").focus();
}

/**
 * @param {XY} point
 * @returns {XY}
 */
function snapped([x, y]) {
  const step = roundLength(1);
  return [tidy(Math.round(x / step) * step), tidy(Math.round(y / step) * step)];
}

/** @param {XY} point */
function add(point) {
  if (!sketch || sketch.isDone) return;
  const last = sketch.points.at(-1);
  const isRepeated = last && Math.hypot(point[0] - last[0], point[1] - last[1]) < roundLength(4);
  if (!isRepeated) sketch.points = [...sketch.points, snapped(point)];
  sketch.isDone =
    sketch.kind === "circle" ? sketch.points.length === 3 : Boolean(isRepeated) && sketch.points.length > 1;
  if (sketch.isDone) {
    show(byId("trial-points"), ...sketch.points.map((_, index) => dot(index)));
    solve(sketch.points);
  }
  draw();
}

/** @param {XY} point under the pointer, which stands for the next click */
function preview(point) {
  if (sketch && !sketch.isDone && sketch.points.length > 1 && sketch.kind === "circle")
    solve([...sketch.points, snapped(point)]);
  else if (sketch && !sketch.isDone) draw(point);
}

const solve = newestOnly(async (/** @type {XY[]} */ points) => {
  const [asked, data, station, scenario] = [sketch, state.data, state.station, state.scenario];
  if (!asked) return;
  const reply = await askOfDesign("trial", { kind: asked.kind, points }).catch(messageOf);
  if (state.standing === "current") solveJob(); // which gave way to the surface
  const isOld = data !== state.data || station !== state.station || scenario !== state.scenario || state.moving;
  if (asked !== sketch || isOld) return;
  [answer, refusal] = typeof reply === "string" ? [null, reply] : [reply, ""];
  if (answer && asked.isDone && same(points, asked.points)) asked.points = answer.points;
  draw();
});

/** @param {number} index */
function dot(index) {
  const put = (/** @type {XY} */ point) => {
    if (!sketch) return;
    sketch.points = sketch.points.with(index, snapped(point));
    solve(sketch.points);
  };
  const element = html("button", {
    type: "button",
    class: "handle trial free",
    "aria-label": `Drawn point ${index + 1}`,
  });
  element.addEventListener("pointerdown", (event) => element.setPointerCapture(event.pointerId));
  element.addEventListener(
    "pointermove",
    (event) => element.hasPointerCapture(event.pointerId) && put(pointedAt(event)),
  );
  element.addEventListener("keydown", (event) => {
    const [arrow, point, step] = [ARROWS[event.key], sketch?.points[index], roundLength(4)];
    if (arrow && point) put([point[0] + arrow[0] * step, point[1] + arrow[1] * step]);
  });
  return element;
}

/** @param {XY} [pointer] */
function draw(pointer) {
  const isDrawing = sketch !== null && !sketch.isDone;
  byId("stage").classList.toggle("drawing", isDrawing);
  for (const kind of ["circle", "wedge"]) {
    byId(`draw-${kind}`).setAttribute("aria-pressed", String(isDrawing && sketch?.kind === kind));
  }
  const points = sketch?.points ?? [];
  const surface = answer?.surface ?? [];
  const guide = sketch?.kind === "circle" && points.length === 3 ? [points[0], points[2], points[1]] : points;
  const d = pathOf(surface.length ? surface : pointer ? [...guide, pointer] : guide);
  const lowest = surface.length ? toScreen(surface.reduce((low, each) => (each[1] < low[1] ? each : low))) : null;
  show(
    byId("trial"),
    svg("path", { class: "halo", d }),
    svg("path", { class: surface.length ? "drawn" : "drawn guide", d }),
    ...(isDrawing ? points.map(toScreen).map(([cx, cy]) => svg("circle", { cx, cy, r: 4 })) : []),
    lowest && answer && label([lowest[0], lowest[1] + 24], answer.factor, "drawn"),
  );
  for (const [index, element] of [...byId("trial-points").children].entries()) {
    const [x, y] = toScreen(points[index]);
    /** @type {HTMLElement} */ (element).style.translate = `${x}px ${y}px`;
  }
  describe();
}

function describe() {
  const note = byId("trial-note");
  note.hidden = !sketch;
  if (!sketch) return;
  const prompt = sketch.isDone ? "Solving…" : PROMPTS[sketch.kind][Math.min(sketch.points.length, 2)];
  const canKeep = sketch.isDone && Boolean(answer?.surface.length);
  showKeepingFocus(
    note,
    html("output", { title: answer?.warnings.join(" ") }, answer?.text ?? (refusal || prompt)),
    canKeep && button("Keep as an analysis", keep, { "data-focus": "keep" }),
    button(sketch.isDone ? "Clear" : "Cancel", () => begin(null), { "data-focus": "clear" }),
    ...(sketch.isDone ? (answer?.warnings ?? []).map((warning) => html("p", {}, warning)) : []),
  );
}

function keep() {
  const analyses = answer?.analyses;
  if (!analyses) return;
  begin(null);
  edit((data) => Object.assign(data, { analyses }));
  toast(`Added the analysis "${analyses.at(-1).name}".`);
}
