// Draws the safety map, the critical surfaces and their legend, and reads the map under the pointer.

import { AXES, camera, middle, pointedAt, toScreen } from "./camera.js";
import { byId, html, show, svg } from "./dom.js";
import { pathOf } from "./section.js";
import { state, watch } from "./state.js";

const DASHES = ["none", "9 4", "11 3 2 3", "2 3", "5 3", "14 3 2 3 2 3"];
const LABEL = { width: 46, height: 20 };

/** @type {Float32Array | null} */
let cells = null;

export function startMap() {
  watch(["view", "showsMap"], drawMap);
  watch(["drawing"], () => (state.showsMap && state.view?.map) || drawMap());
  watch(["view", "camera"], place);
  const stage = byId("stage");
  stage.addEventListener("pointermove", (event) => read(event.target === stage ? pointedAt(event) : null));
  stage.addEventListener("pointerleave", () => read(null));
  watch(["camera", "standing"], () => read(stage.matches(":focus-visible") ? middle() : null));
  stage.addEventListener("focus", () => read(stage.matches(":focus-visible") ? middle() : null));
  stage.addEventListener("blur", () => read(null));
}

function drawMap() {
  const map = state.showsMap ? state.view?.map : null;
  cells = null;
  document.body.classList.toggle("has-map", Boolean(map));
  show(
    byId("bands"),
    ...(map?.outlines.map((d, band) => svg("path", { d, fill: map.colours[band], stroke: map.colours[band] })) ?? []),
    map && svg("path", { d: map.outlines.slice(0, map.short).join(""), fill: "url(#hatch)" }),
  );
  show(byId("scale"), ...(map ? scale(map) : soilKey()));
  show(byId("surface-key"), ...(state.view?.surfaces.map(surfaceKey) ?? []));
}

/** @param {SafetyMap} map */
function scale(map) {
  return map.colours.map((backgroundColor, band) => {
    const isThreshold = band === map.short - 1;
    const text = `${map.edges[band] ?? ""}${isThreshold && map.is_required ? " required" : ""}`;
    const look = { class: `band${band < map.short ? " short" : ""}`, style: { backgroundColor } };
    return html("span", look, html(isThreshold ? "b" : "span", {}, text));
  });
}

function soilKey() {
  const colours = new Map(state.drawing?.regions.map((region) => [region.soil, region.colour]));
  return [...colours].map(([soil, backgroundColor]) =>
    html("span", { class: "soil" }, html("i", { style: { backgroundColor } }), soil),
  );
}

/**
 * @param {Surface} surface
 * @param {number} index
 * @param {string} d
 */
function line(surface, index, d) {
  const { thin } = surface;
  if (thin) return svg("path", { class: `surface thin${thin.is_refused ? " refused" : ""}`, d, color: thin.colour });
  const kind = index ? "surface" : "surface first";
  return svg("path", { class: kind, d, "stroke-dasharray": DASHES[index % DASHES.length] });
}

/**
 * @param {Surface} surface
 * @param {number} index
 */
function surfaceKey(surface, index) {
  return html("span", {}, svg("svg", { width: 30, height: 10 }, line(surface, index, "M0,5H30")), surface.text);
}

function place() {
  const { map, surfaces } = state.view ?? { map: null, surfaces: [] };
  if (map) {
    const size = (map.size / map.parts) * camera.scale;
    byId("bands").setAttribute("transform", `translate(${toScreen(map.corner)}) scale(${size},${-size})`);
    byId("hatch").setAttribute("patternTransform", `scale(${1 / size}) rotate(-45)`);
  }
  /** @type {XY[]} */
  const taken = [];
  const dots = state.drawing?.handles.map((handle) => toScreen(handle.at)) ?? [];
  const drawn = surfaces.map((surface, index) => {
    const d = pathOf(surface.points);
    return svg("g", {}, svg("path", { class: "halo", d }), line(surface, index, d));
  });
  const labels = surfaces.map((surface) => {
    const spot = clearSpot(surface.points.map(toScreen), taken, dots);
    if (!spot) return null; // the legend still gives its factor
    taken.push(spot);
    return label(spot, surface.factor, "", surface.thin?.colour);
  });
  show(byId("surfaces"), ...drawn.toReversed(), ...labels);
}

/**
 * @param {XY[]} points of a surface, on the screen
 * @param {XY[]} labels
 * @param {XY[]} dots
 * @returns {XY | undefined} a place on the surface, or by the foot of a small one, that covers no label and no dot
 */
function clearSpot(points, labels, dots) {
  const [first, last] = [points[0], points[points.length - 1]];
  const way = Math.sign(last[0] - first[0]) || 1;
  /** @type {XY[]} */
  const beside = [0, -1, 1, -2].map((row) => [
    first[0] - way * (LABEL.width / 2 + 12),
    first[1] + row * (LABEL.height + 5),
  ]);
  const isSmall = Math.hypot(last[0] - first[0], last[1] - first[1]) < 2.5 * LABEL.width;
  const spots = isSmall
    ? beside
    : [0.85, 0.72, 0.15, 0.6, 0.28, 0.45, 0.93, 0.07, 0.36].map((share) => along(points, share));
  return spots.find(([x, y]) => {
    const isOff = (/** @type {XY[]} */ others, /** @type {number} */ across, /** @type {number} */ up) =>
      others.every((other) => Math.abs(other[0] - x) > across || Math.abs(other[1] - y) > up);
    const isInView = x > AXES.left + LABEL.width / 2 && x < camera.width - LABEL.width / 2;
    return (
      isInView &&
      isOff(labels, LABEL.width + 3, LABEL.height + 3) &&
      isOff(dots, LABEL.width / 2 + 6, LABEL.height / 2 + 6)
    );
  });
}

/**
 * @param {XY[]} points
 * @param {number} share of their length
 * @returns {XY}
 */
function along(points, share) {
  const steps = points.slice(1).map(([x, y], index) => Math.hypot(x - points[index][0], y - points[index][1]));
  let left = share * steps.reduce((sum, step) => sum + step, 0);
  let index = 0;
  while (index < steps.length - 1 && left > steps[index]) left -= steps[index++];
  const [[x0, y0], [x1, y1]] = points.slice(index);
  const part = left / (steps[index] || 1);
  return [x0 + part * (x1 - x0), y0 + part * (y1 - y0)];
}

/**
 * @param {XY} spot on the screen
 * @param {string} text
 * @param {string} kind
 * @param {string} [color]
 */
export function label(spot, text, kind, color) {
  const box = svg("rect", { x: -LABEL.width / 2, y: -LABEL.height / 2, ...LABEL, rx: 4 });
  const look = { class: `factor ${kind}`, color, transform: `translate(${spot})` };
  return svg("g", look, box, svg("text", { y: 4 }, text));
}

/** @param {XY | null} point */
function read(point) {
  const readout = byId("readout");
  readout.hidden = point === null || state.moving || !state.drawing;
  if (!point || readout.hidden) return;
  const factor = state.standing === "current" && !state.lost ? factorAt(point) : Number.NaN;
  const [x, y] = toScreen(point);
  const where = `${point.map((each) => each.toFixed(2)).join(", ")} ${state.drawing?.unit}`;
  show(readout, !Number.isNaN(factor) && html("b", {}, `F = ${factor.toFixed(3)}`), where);
  readout.style.left = `${Math.min(x + 14, camera.width - 130)}px`;
  readout.style.top = `${y > camera.height - 70 ? y - 50 : y + 14}px`;
}

/** @param {XY} point */
function factorAt(point) {
  const map = state.view?.map;
  if (!map) return Number.NaN;
  cells ??= new Float32Array(Uint8Array.from(atob(map.cells), (byte) => byte.charCodeAt(0)).buffer);
  const [column, row] = point.map((each, axis) => Math.floor((each - map.corner[axis]) / map.size));
  return (column >= 0 && column < map.columns ? cells[row * map.columns + column] : undefined) ?? Number.NaN;
}
