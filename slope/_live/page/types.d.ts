// What the server sends. The Python modules beside this folder make each shape.

type XY = [number, number];
type Path = (string | number)[];
// biome-ignore lint/suspicious/noExplicitAny: a project's tables and its JSON Schema are free in form
type Json = any;
type Extent = [left: number, right: number, bottom: number, top: number];
type Scope = "one" | "group" | "all";

/** How the numbers on the page stand to the design on the page. */
type Standing = "solving" | "provisional" | "current" | "invalid";

interface Fault {
  text: string;
  key: string | null;
  cause: string;
}

interface Rules {
  schema: Json;
  units: Record<string, Record<string, string>>;
  references: Record<string, string>;
}

interface Hints {
  units: Record<string, string>;
  unused: string[];
  overridden: Record<string, string>;
  new: Json;
}

interface ProjectFile {
  name: string;
  path: string;
  version: string;
  data: Json;
  notices: string[];
}

interface Dimension {
  name: string;
  value: number;
  direction: XY;
  key: string | null;
}

interface Handle {
  id: string;
  kind: string;
  label: string;
  at: XY;
  dimensions: Dimension[];
}

interface Move {
  handle: string;
  values: number[];
  scope: Scope;
}

interface Load {
  text: string;
  points: XY[];
  force?: XY;
  pressures?: XY;
  level?: number;
}

interface Drawing {
  unit: string;
  window: Extent;
  ground: XY[];
  bottom: XY[];
  existing: XY[];
  crack: XY[];
  regions: { soil: string; colour: string; points: XY[] }[];
  layers: XY[][];
  faces: XY[][];
  water: XY[][];
  has_water: boolean;
  loads: Load[];
  handles: Handle[];
}

interface SafetyMap {
  corner: XY;
  size: number;
  parts: number;
  columns: number;
  cells: string;
  outlines: string[];
  colours: string[];
  edges: string[];
  short: number;
  is_required: boolean;
}

interface Surface {
  text: string;
  factor: string;
  points: XY[];
  thin: { colour: string; is_refused: boolean } | null;
}

interface View {
  views: string[];
  shown: string;
  surfaces: Surface[];
  window: Extent;
  map: SafetyMap | null;
}

interface Headline {
  word: string;
  sentence: string;
  caveats: string[];
}

interface Row {
  name: string;
  detail: string;
  value: string;
  required: string;
  status: string;
  governs: boolean;
  note: string;
  is_indented: boolean;
  margin?: number | null;
  is_shown?: boolean;
}

interface Verdict {
  headline: Headline;
  measure: string;
  checks: Row[];
  analyses: Row[];
  tables: { title: string; rows: string[][] }[];
  warnings: string[];
  notes: string[];
}

interface Working {
  row: Row;
  places: Row[];
  steps: { meaning: string; clause: string; symbol: string; formula: string; substituted: string; value: string }[];
  facts: [string, string][];
  notes: string[];
}

interface Job {
  headline: Headline;
  runs: { station: string | null; scenario: string | null; passed: boolean; value: string; remark: string }[];
  between: string[][];
}

interface Trial {
  points: XY[];
  surface: XY[];
  factor: string;
  text: string;
  warnings: string[];
  analyses: Json[];
}
