// The bars: the file's name, undo and save, and what the section shows.

import { fit, zoom } from "./camera.js";
import { button, byId, html, show, showKeepingFocus } from "./dom.js";
import { future, past, redo, undo } from "./edits.js";
import { save } from "./file.js";
import { drop } from "./handles.js";
import { choose } from "./solving.js";
import { isUnsaved, state, update, watch } from "./state.js";

const MOST_TABS = 4;

export function startToolbar() {
  const showMap = () => update({ showsMap: !state.showsMap });
  const showForm = () =>
    byId("inputs").setAttribute("aria-pressed", String(!document.body.classList.toggle("no-form")));
  const actions = { undo, redo, save, fit, "zoom-in": () => zoom(1.4), "zoom-out": () => zoom(1 / 1.4) };
  for (const [id, act] of Object.entries({ ...actions, "soils-only": showMap, inputs: showForm })) {
    byId(id).addEventListener("click", () => act());
  }
  document.addEventListener("keydown", byKey);
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  watch(["data", "file"], showFile);
  watch(["runs", "station", "scenario"], showRuns);
  watch(["view"], showViews);
  watch(["showsMap"], () => byId("soils-only").setAttribute("aria-pressed", String(!state.showsMap)));
}

/** @param {KeyboardEvent} event */
function byKey(event) {
  const act = { s: save, y: redo, z: event.shiftKey ? redo : undo }[event.key.toLowerCase()];
  if (!act || !(event.ctrlKey || event.metaKey) || event.altKey || byId("dialog").matches("[open]")) return;
  event.preventDefault();
  drop();
  const typing = document.activeElement;
  if (typing instanceof HTMLInputElement || typing instanceof HTMLTextAreaElement) {
    typing.blur(); // so that what was typed is a step of its own, to be saved or undone
    typing.focus();
  }
  act();
}

function showFile() {
  const name = state.file?.name ?? "";
  const unsaved = isUnsaved();
  document.title = `${unsaved ? "• " : ""}${name} – slope-mse`;
  show(byId("title"), String(state.data.title ?? ""));
  show(byId("file"), name, html("span", { class: unsaved && "unsaved" }, unsaved ? "unsaved" : "saved"));
  byId("file").title = state.file?.path ?? "";
  byId("undo").setAttribute("aria-disabled", String(!past.length));
  byId("redo").setAttribute("aria-disabled", String(!future.length));
  byId("save").classList.toggle("primary", unsaved);
}

/**
 * @param {string} label
 * @param {"station" | "scenario" | "shown"} part
 * @param {string[]} names
 * @param {string | null} chosen
 */
function picker(label, part, names, chosen) {
  const options = names.map((name) => html("option", { value: name, selected: name === chosen }, name));
  const select = html("select", { "data-focus": part, "aria-label": label, title: label }, ...options);
  select.addEventListener("change", () => choose({ [part]: select.value }));
  return names.length > 0 && select;
}

function showRuns() {
  const { runs, station, scenario } = state;
  const pickers = [
    picker("Station", "station", runs.stations, station),
    picker("Scenario", "scenario", runs.scenarios, scenario),
  ];
  showKeepingFocus(byId("runs"), ...pickers);
}

function showViews() {
  const { views, shown } = state.view ?? { views: [], shown: "" };
  const tabs = views.map((name) =>
    button(name, () => choose({ shown: name }), { "aria-pressed": String(name === shown), "data-focus": name }),
  );
  const asList = views.length > MOST_TABS || state.station || state.scenario;
  const control = asList ? picker("Analysis", "shown", views, shown) : html("span", { class: "segments" }, ...tabs);
  showKeepingFocus(byId("views"), control);
}
