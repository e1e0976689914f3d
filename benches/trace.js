// Reads from a Chromium trace what each key press or pointer move cost its page's main thread.

/**
 * @typedef {object} TraceEvent Its times are in microseconds.
 * @property {string} name
 * @property {number} pid
 * @property {number} tid
 * @property {number} ts The start, by the wall clock.
 * @property {number} [dur]
 * @property {number} [tts] The start, by the thread's processor time.
 * @property {number} [tdur]
 * @property {{ data?: { type?: string } }} [args]
 */

/** @typedef {"script" | "style" | "layout" | "paint"} Phase */

/**
 * @typedef {object} Cost Its times are the thread's processor time, in milliseconds.
 * @property {number} whole All that the thread did until the next action.
 * @property {Record<Phase, number>} phases
 * @property {number[]} frames The time of each frame that was painted.
 */

/** @type {Record<string, Phase | undefined>} */
const PHASES = {
  EventDispatch: "script",
  FireAnimationFrame: "script",
  FunctionCall: "script",
  RunMicrotasks: "script",
  TimerFire: "script",
  UpdateLayoutTree: "style",
  Layout: "layout",
  PrePaint: "paint",
  Paint: "paint",
  Layerize: "paint",
  Commit: "paint",
};

/** Inputs that are closer than this many microseconds belong to one action. */
const SHORTEST_PAUSE = 200_000;

/** @type {(event: TraceEvent) => boolean} */
const isInput = (event) => event.name === "EventDispatch" && ["keydown", "pointermove"].includes(event.args?.data?.type ?? "");
/** @type {(event: TraceEvent) => string} */
const threadOf = (event) => `${event.pid} ${event.tid}`;
/** @type {(event: TraceEvent) => number} */
const endOf = (event) => event.ts + (event.dur ?? 0);

/** @type {(events: TraceEvent[]) => TraceEvent[][]} */
function splitIntoActions(events) {
  /** @type {TraceEvent[][]} */
  const actions = [];
  for (const event of events) {
    const start = actions.at(-1)?.[0].ts ?? -Infinity;
    if (isInput(event) && event.ts > start + SHORTEST_PAUSE) actions.push([]);
    actions.at(-1)?.push(event);
  }
  return actions;
}

/** @type {(events: TraceEvent[], next: TraceEvent) => Cost} */
function costOf(events, next) {
  const phases = { script: 0, style: 0, layout: 0, paint: 0 };
  const frames = [];
  let frame = 0;
  /** @type {TraceEvent[]} */
  let enclosing = [];
  for (const event of events) {
    const time = (event.tdur ?? 0) / 1000;
    enclosing = enclosing.filter((outer) => endOf(outer) > event.ts);
    if (enclosing.length === 0) frame += time;
    // A layout that a script forces counts as layout, and not as script too.
    const phase = PHASES[event.name];
    const outerPhase = enclosing.map((outer) => PHASES[outer.name]).findLast(Boolean);
    if (phase) phases[phase] += time;
    if (phase && outerPhase) phases[outerPhase] -= time;
    enclosing.push(event);
    if (event.name === "Layerize") {
      frames.push(frame);
      frame = 0;
    }
  }
  return { whole: ((next.tts ?? NaN) - (events[0].tts ?? NaN)) / 1000, phases, frames };
}

/**
 * The result has a list for each page, in the order of their first inputs, with the cost of each
 * action but the last, which only ends the one before it.
 * @type {(trace: string) => Cost[][]}
 */
export function costsOfActions(trace) {
  /** @type {TraceEvent[]} */
  const events = JSON.parse(trace).traceEvents;
  events.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
  return [...new Set(events.filter(isInput).map(threadOf))].map((thread) => {
    const actions = splitIntoActions(events.filter((event) => threadOf(event) === thread));
    return actions.slice(1).map((next, index) => costOf(actions[index], next[0]));
  });
}
