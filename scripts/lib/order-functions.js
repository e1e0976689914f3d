// Names a module's functions so that, sorted by name, like code lies together: order-functions.js FILE
//
// gzip looks back only 32 KB, and the compiler scatters the many copies of generic code. Binaryen's
// `--reorder-functions-by-name` does the moving, so nothing here needs to understand an instruction.

import { appendFileSync, readFileSync } from "node:fs";

const IMPORTS = 2;
const CODE = 10;
/** Two functions are alike as far as they share runs of so many bytes. */
const RUN = 7;
/** A run that more functions have is in every window anyway. */
const MOST_HOLDERS = 1000;
const WINDOW = 30_000;

class Reader {
  /**
   * @param {Buffer} bytes
   * @param {number} at
   */
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  /** @returns {number} */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }

  /** @returns {Buffer} Bytes that their length stands before. */
  block() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/**
 * @param {number} value
 * @returns {number[]}
 */
function encoded(value) {
  return value < 128 ? [value] : [128 + (value % 128), ...encoded(Math.floor(value / 128))];
}

/**
 * @param {number[]} bytes
 * @returns {number[]}
 */
function block(bytes) {
  return encoded(bytes.length).concat(bytes);
}

/**
 * The distinct runs of each body, as numbers, and the bodies that hold each run.
 * @param {Buffer[]} bodies
 * @returns {{ runs: number[][], holders: number[][] }}
 */
function runsOf(bodies) {
  /** @type {Map<string, number>} */
  const numbers = new Map();
  /** @type {number[][]} */
  const holders = [];
  const runs = bodies.map((body, index) => {
    const text = body.toString("latin1");
    /** @type {number[]} */
    const own = [];
    for (let at = 0; at + RUN <= text.length; at++) {
      const run = text.slice(at, at + RUN);
      const number = numbers.get(run) ?? holders.push([]) - 1;
      numbers.set(run, number);
      if (holders[number].at(-1) === index) continue;
      holders[number].push(index);
      own.push(number);
    }
    return own;
  });
  return { runs: runs.map((own) => own.filter((run) => holders[run].length > 1 && holders[run].length <= MOST_HOLDERS)), holders };
}

/**
 * Always takes next the body whose shared runs are most in the window.
 * @param {Buffer[]} bodies
 * @returns {number[]}
 */
function byLikeness(bodies) {
  const { runs, holders } = runsOf(bodies);
  const inWindow = new Int32Array(holders.length);
  const scores = new Float64Array(bodies.length);
  const count = (/** @type {number} */ body, /** @type {1 | -1} */ change) => {
    for (const run of runs[body]) {
      const wasThere = inWindow[run] > 0;
      inWindow[run] += change;
      if (wasThere !== inWindow[run] > 0) for (const holder of holders[run]) scores[holder] += change;
    }
  };
  const totals = runs.map((own) => own.length + 1);
  const waiting = new Set(bodies.keys());
  /** @type {number[]} */
  const order = [];
  let oldest = 0;
  let bytes = 0;
  while (waiting.size > 0) {
    let next = -1;
    for (const body of waiting) if (next < 0 || scores[body] / totals[body] > scores[next] / totals[next]) next = body;
    waiting.delete(next);
    order.push(next);
    count(next, 1);
    for (bytes += bodies[next].length; bytes - bodies[order[oldest]].length > WINDOW; oldest++) {
      bytes -= bodies[order[oldest]].length;
      count(order[oldest], -1);
    }
  }
  return order;
}

const file = process.argv[2];
const reader = new Reader(readFileSync(file), 8);
/** @type {Map<number, Reader>} */
const sections = new Map();
while (reader.at < reader.bytes.length) sections.set(reader.number(), new Reader(reader.block()));
// wasm-bindgen imports nothing but functions.
const importCount = sections.get(IMPORTS)?.number() ?? 0;
const code = sections.get(CODE);
if (!code) throw new Error(`${file} has no code`);
const bodies = Array.from({ length: code.number() }, () => code.block());

const ranks = new Array(bodies.length);
byLikeness(bodies).forEach((body, rank) => (ranks[body] = rank));
const names = ranks.flatMap((rank, body) => [...encoded(importCount + body), ...block([...Buffer.from(String(rank).padStart(7, "0"))])]);
appendFileSync(file, Buffer.from([0, ...block([...block([...Buffer.from("name")]), 1, ...block(encoded(bodies.length).concat(names))])]));
