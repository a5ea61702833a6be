// The points that can be dragged, moved with the arrow keys, or typed.

import { ARROWS, AXES, camera, pointedAt, roundLength, tidy, toScreen } from "./camera.js";
import { button, byId, focusOn, html, show, showKeepingFocus } from "./dom.js";
import { moveHandle } from "./edits.js";
import { toast } from "./notices.js";
import { dragTo, endDrag, solve } from "./solving.js";
import { same, state, update, watch } from "./state.js";
import { numberIn } from "./values.js";

const SNAP_PIXELS = 2.5;
const KEY_PAUSE_MS = 400; // after which arrow keys count as one finished move
/** @type {Record<Scope, string>} */
const SCOPES = { one: "This layer", group: "Its group", all: "All layers" };

/** @type {Map<string, HTMLElement>} */
const dots = new Map();
/** The handle that is being moved, as it was at the start, and its dimensions now. */
let held = /** @type {{handle: Handle, values: number[], isDropped: boolean} | null} */ (null);
let selected = "";
let scope = /** @type {Scope} */ ("group");
let pause = 0;

export function startHandles() {
  watch(["drawing", "camera"], place);
  watch(["drawing"], () => {
    if (held?.isDropped && !state.moving) held = null;
    place();
    if (!held) inspect();
  });
  watch(["standing"], () => {
    if (state.standing === "invalid" && held?.isDropped) held = null;
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && abandon());
  inspect();
}

/** @param {string} id */
function current(id) {
  return state.drawing?.handles.find((handle) => handle.id === id);
}

/** @param {Handle} handle */
function valuesOf(handle) {
  return held?.handle.id === handle.id ? held.values : handle.dimensions.map((each) => each.value);
}

/**
 * @param {Handle} handle
 * @returns {XY} where it stands: a held one keeps up with the pointer, whatever the solver is doing
 */
function positionOf(handle) {
  if (held?.handle.id !== handle.id) return handle.at;
  let [x, y] = handle.at;
  for (const [index, { value, direction }] of handle.dimensions.entries()) {
    x += (held.values[index] - value) * direction[0];
    y += (held.values[index] - value) * direction[1];
  }
  return [x, y];
}

/** @param {Handle} handle */
function describe(handle) {
  const values = valuesOf(handle);
  return handle.dimensions.map((each, index) => `${each.name} ${values[index]} ${state.drawing?.unit}`).join(", ");
}

/** Dots are kept from one drawing to the next, so that the one in hand keeps the pointer and the keyboard. */
function place() {
  const handles = state.drawing?.handles ?? [];
  const ids = new Set(handles.map((handle) => handle.id));
  for (const [id, dot] of dots) {
    if (!ids.has(id) && dots.delete(id)) dot.remove();
  }
  const levels = handles.filter((handle) => handle.kind === "layer").map((handle) => handle.at[1] * camera.scale);
  const areClose = levels.some((level, index) => Math.abs(level - levels[index + 1]) < 14);
  let previous = /** @type {Element | null} */ (null);
  for (const handle of handles) {
    const dot = dots.get(handle.id) ?? newDot(handle);
    if (!dot.isConnected) previous ? previous.after(dot) : byId("handles").prepend(dot);
    previous = dot;
    const [x, y] = toScreen(positionOf(handle));
    const isOutside = x < AXES.left || x > camera.width || y < 0 || y > camera.height - AXES.bottom;
    dot.hidden = isOutside && handle.id !== selected;
    dot.style.translate = `${x}px ${y}px`;
    dot.classList.toggle("selected", handle.id === selected);
    dot.classList.toggle("close", areClose && handle.kind === "layer");
    dot.dataset.tip = describe(handle);
    dot.setAttribute("aria-label", `${handle.label}: ${dot.dataset.tip}`);
  }
}

/** @param {Handle} handle */
function newDot({ id, kind, dimensions }) {
  const way = dimensions.length > 1 ? "free" : dimensions[0].direction[0] ? "across" : "up";
  const dot = html("button", {
    type: "button",
    class: `handle ${kind} ${way}`,
    "data-focus": `handle ${id}`,
    onfocus: () => select(id),
    onblur: () => pause && drop(),
    onpointerdown: (/** @type {PointerEvent} */ event) => grab(event, dot, id),
    onkeydown: (/** @type {KeyboardEvent} */ event) => byKey(event, id),
    ondblclick: typeInstead,
  });
  dots.set(id, dot);
  return dot;
}

/** @param {string} id */
function select(id) {
  selected = id;
  place();
  inspect();
}

function canMove() {
  if (state.lost) toast("Dragging needs the server. The forms still take edits.", true);
  else if (state.standing === "invalid" && !held) toast("Mend the input first, or undo.", true);
  else return true;
  return false;
}

/**
 * @param {PointerEvent} down
 * @param {HTMLElement} dot
 * @param {string} id
 */
function grab(down, dot, id) {
  const handle = current(id);
  if (!handle || down.button !== 0 || !canMove()) return;
  if (pause) drop();
  const start = valuesOf(handle);
  const from = pointedAt(down);
  const done = new AbortController();
  const follow = (/** @type {PointerEvent} */ event) => {
    const [x, y] = pointedAt(event);
    const step = roundLength(SNAP_PIXELS) / (event.altKey ? 10 : 1);
    const values = handle.dimensions.map(({ direction }, index) => {
      const shift = (x - from[0]) * direction[0] + (y - from[1]) * direction[1];
      return Math.abs(shift) < step / 2 ? start[index] : snapped(start[index] + shift, step);
    });
    hold(handle, values);
  };
  dot.focus();
  dot.setPointerCapture(down.pointerId);
  dot.addEventListener("pointermove", follow, { signal: done.signal });
  const release = () => {
    done.abort();
    drop();
  };
  dot.addEventListener("lostpointercapture", release, { once: true });
  document.addEventListener("keydown", (event) => event.key === "Escape" && done.abort(), { signal: done.signal });
}

/**
 * @param {number} value
 * @param {number} step
 */
function snapped(value, step) {
  return tidy(Math.round(value / step) * step);
}

/**
 * @param {KeyboardEvent} event
 * @param {string} id
 */
function byKey(event, id) {
  const handle = current(id);
  const arrow = ARROWS[event.key];
  if (event.key === "Enter") typeInstead(event);
  if (!handle || !arrow || !canMove()) return;
  event.preventDefault();
  const step = roundLength(SNAP_PIXELS);
  const values = valuesOf(handle).map((value, index) => {
    const [across, up] = handle.dimensions[index].direction;
    const way = Math.sign(across * arrow[0] + up * arrow[1]);
    return way ? snapped(value + way * step * (event.shiftKey ? 5 : 1), step) : value;
  });
  hold(handle, values);
  clearTimeout(pause);
  pause = setTimeout(drop, KEY_PAUSE_MS);
}

/** @param {Event} event */
function typeInstead(event) {
  event.preventDefault();
  /** @type {HTMLInputElement | null} */ (focusOn("dimension 0"))?.select();
}

/**
 * @param {Handle} handle
 * @param {number[]} values
 */
function hold(handle, values) {
  if (same(values, valuesOf(handle))) return;
  held = { handle, values, isDropped: false };
  dragTo({ handle: handle.id, values, scope });
  place();
  inspect();
}

/** Make the move in hand final. Its promise ends when the design holds it. */
export function drop() {
  clearTimeout(pause);
  pause = 0;
  if (!held || held.isDropped) return;
  held.isDropped = true;
  moveHandle({ handle: held.handle.id, values: held.values, scope });
}

function abandon() {
  if (!held || held.isDropped) return;
  held = null;
  endDrag();
  update({ moving: false, dragged: null });
  solve();
}

/** The strip under the section, where the selected handle's dimensions can be typed. */
function inspect() {
  const strip = byId("inspector");
  const handle = current(selected);
  if (!handle) {
    show(strip, html("span", { class: "muted" }, "Drag a dot to change the section, or click it to type its value."));
    return;
  }
  const active = document.activeElement;
  if (active instanceof HTMLInputElement && strip.contains(active) && active.value !== active.defaultValue) return;
  const choose = (/** @type {Scope} */ each) => () => {
    scope = each;
    inspect();
  };
  const scopes = /** @type {Scope[]} */ (Object.keys(SCOPES)).map((each) =>
    button(SCOPES[each], choose(each), { "aria-pressed": String(each === scope), "data-focus": `scope ${each}` }),
  );
  showKeepingFocus(
    strip,
    html("b", {}, handle.label),
    ...handle.dimensions.map((_, index) => dimensionField(handle, index)),
    handle.kind === "layer" &&
      html("span", { class: "segments", role: "group", "aria-label": "What moves" }, ...scopes),
  );
}

/**
 * @param {Handle} handle
 * @param {number} index
 */
function dimensionField(handle, index) {
  const input = html("input", {
    value: valuesOf(handle)[index],
    "data-focus": `dimension ${index}`,
    inputmode: "decimal",
  });
  input.addEventListener("change", () => {
    const value = numberIn(input.value);
    if (value === null) toast(`"${input.value}" is not a number. Write decimals with a point.`, true);
    if (value === null || !canMove()) return;
    input.defaultValue = input.value;
    held = { handle, values: valuesOf(handle).with(index, value), isDropped: false };
    drop();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    input.value = input.defaultValue;
    focusOn(`handle ${handle.id}`);
  });
  return html("label", {}, handle.dimensions[index].name, input, state.drawing?.unit);
}
