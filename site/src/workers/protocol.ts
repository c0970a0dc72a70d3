/** What passes between the page and `signalcab.browser`, which has the same types in Python. */

import type { Instrument, NativeLanguage } from "./clang-flags.ts";

export type Language = "en" | "zh";
export type SourceLanguage = NativeLanguage | "Python";

export interface Refusal {
  error: string;
  line: number | null;
}

export interface Answer {
  answer: string;
  size: string;
  notes: string[];
}

export interface Route {
  /** Each line as its kind, its time and its text. */
  directions: [string, string, string][];
  /** A whole HTML page. */
  replay: string;
}

export interface Recipe {
  family: string;
  rows: number;
  columns: number;
  orders: number;
  seed: number;
}

export interface SearchFrame {
  legs: number;
  steps: number;
  picture: string;
  /** Where the step happens, from 0 in the west to 1 in the east. */
  across: number;
  /** Spots with their times, the earliest first. */
  queue: [string, string][];
  settled: [string, string][];
  light: Light | null;
  moves: Move[];
}

export interface Light {
  crossing: string;
  time: number;
  g: number;
  r: number;
  phase: number;
  is_north_south: boolean;
  is_green: boolean;
}

export interface Move {
  turn: "straight" | "right" | "u-turn" | "left";
  wait: string;
  to: string;
  arrive: string;
  known: string | null;
  improves: boolean;
}

export interface Clue {
  name: string;
  is_rule: boolean;
  evidence: string;
  quoted: string[];
  advice: string;
}

/** What a run needed that the browser lacks. */
export type Lack = "speed" | "stack" | "exceptions" | "module";

export interface Failure {
  input: string;
  size: string;
  is_shrunk: boolean;
  expected: string;
  output: string | null;
  errors: string;
  leg: string[];
}

export interface Report {
  outcome: "agrees" | "fails" | "lucky" | "unsure" | "no-compile";
  headline: string;
  passed: number;
  total: number;
  clues: Clue[];
  failure: Failure | null;
  lack: Lack | null;
  compiler: string;
  /** The solution read NAME.in or wrote NAME.out. */
  problem: string | null;
}

/** Each function of `signalcab.browser.calls`, with its arguments and its result. */
export interface Calls {
  solve: [{ text: string }, Answer];
  route: [{ text: string }, Route];
  generate: [Recipe, { text: string }];
  search: [{ text: string; leg: number; step: number }, SearchFrame | { most_roads: number }];
  stress: [{ source: string; language: SourceLanguage; given: string }, Report];
}

export interface CompileRequest {
  kind: "compile";
  name: string;
  source: string;
  language: NativeLanguage;
  instrument: Instrument | null;
}

export interface Compiled {
  build: number | null;
  messages: string;
  /** Of the object file, which spells out every global array. */
  bytes: number;
}

export interface RunRequest {
  kind: "run";
  /** A build's number, or Python source. */
  program: number | string;
  name: string;
  arguments: string[];
  input: string;
  seconds: number;
  megabytes: number;
  output_bytes: number;
}

export interface Ran {
  /** Negative for a signal. */
  exit_code: number;
  output: string;
  errors: string;
  excess: "time-out" | "too-much-memory" | "too-much-output" | null;
  seconds: number;
  has_read_input: boolean;
  /** The files that it wrote, and without its text each NAME.in that it opened. */
  files: Record<string, string>;
  lack: Lack | null;
}

export type Notice =
  | { kind: "progress"; passed: number; total: number }
  | { kind: "report"; report: Report; stage: "shrinking" | "diagnosing" | null };

export type Request = CompileRequest | RunRequest;
export type Reply = Compiled | Ran | { stop: true };
