"""Measures the command line, and prints Markdown tables. Exits with 1 if two answers differ.

solvers.py [peers] [unstructured] [scaling] [guarantee] [orders] [sides] [faults] [widths] [rules]
"""

import itertools
import json
import os
import random
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
CLI = "target/release/kinterval"
CASES: list[str] = json.loads((HERE / "cases.json").read_text())
PEERS = {"count": ("Ganak", "d4"), "maxsat": ("RC2", "CP-SAT")}
LIMIT = 20.0
RULES_LIMIT = 10.0
REPEATS = 7


@dataclass
class Run:
    """A whole process, from its start to its exit."""

    seconds: float
    megabytes: float
    reply: dict[str, Any]


def run_once(*arguments: str) -> Run:
    started = time.perf_counter()
    process = subprocess.Popen([CLI, *arguments, "--json"], stdout=subprocess.PIPE)
    assert process.stdout
    output = process.stdout.read()
    process.wait()
    seconds = time.perf_counter() - started
    # A stopped MaxSAT run prints its best cost, which is no answer.
    return Run(seconds, 0.0, json.loads(output) if process.returncode == 0 else {})


def peak_megabytes(*arguments: str) -> float:
    """Through GNU time, since a child forked from Python starts at Python's own size."""
    command = ["/usr/bin/time", "--format=%M", CLI, *arguments, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return int(done.stderr.split()[-1]) / 1000


def run(*arguments: str, summary: Callable[[list[float]], float] = statistics.median) -> Run:
    """Several runs, summed up by `summary`, or one run if that is very slow."""
    runs = [run_once(*arguments)]
    if runs[0].seconds > 5:
        return runs[0]
    runs += [run_once(*arguments) for _ in range(REPEATS - 1)]
    seconds = summary([run.seconds for run in runs])
    return Run(seconds, peak_megabytes(*arguments), runs[0].reply)


@dataclass
class Outcome:
    """One solver on one file: an answer, an error, or neither if it was stopped at the limit."""

    seconds: float
    answer: str | None = None
    error: str | None = None

    def is_stopped(self) -> bool:
        return self.answer is None and self.error is None


def run_peer(name: str, path: str, limit: float = LIMIT) -> Outcome:
    command = [sys.executable, str(HERE / "peer.py"), name, path, str(limit)]
    try:
        # A peer may take the alarm for itself. The second limit leaves it time for reading.
        done = subprocess.run(
            command, capture_output=True, text=True, check=False, timeout=2 * limit
        )
    except subprocess.TimeoutExpired:
        return Outcome(limit)
    if done.returncode == -signal.SIGALRM:
        return Outcome(limit)
    for line in done.stdout.splitlines():
        if '"answer"' in line:
            return Outcome(**json.loads(line))
    last_words = done.stderr.strip().rpartition("\n")[2]
    return Outcome(0.0, error=last_words or f"exit code {done.returncode}")


def save(folder: str, text: str) -> str:
    path = os.path.join(folder, "formula")
    Path(path).write_text(text)
    return path


def generate(folder: str, recipe: str) -> str:
    return save(folder, subprocess.check_output([CLI, "generate", *recipe.split()], text=True))


def task_of(recipe: str) -> str:
    return "maxsat" if "--weights" in recipe else "count"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def shown(seconds: float) -> str:
    return f"> {LIMIT:.0f} s" if seconds >= LIMIT else duration(seconds)


def times_faster(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 10 else f"{ratio:.2g}×"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))


def compare(task: str, files: Iterable[tuple[str, str]]) -> list[float]:
    """Prints one table, and returns how many times faster than the faster peer each row is."""
    heading("formula", "kinterval", "memory", *PEERS[task], "ratio")
    ratios = []
    for name, path in files:
        own = run(task, path, "--timeout", str(LIMIT))
        peers = [run_peer(peer, path) for peer in PEERS[task]]
        if errors := [peer.error for peer in peers if peer.error]:
            sys.exit(f"a peer failed on {name}: {errors}")
        answers = {own.reply.get("count", own.reply.get("cost"))} | {peer.answer for peer in peers}
        if len(answers - {None}) > 1:
            sys.exit(f"the answers for {name} differ: {answers}")
        ratios.append(min(peer.seconds for peer in peers) / own.seconds)
        memory = f"{own.megabytes:.0f} MB" if own.megabytes else "–"
        times = [shown(peer.seconds) for peer in peers]
        ratio = times_faster(ratios[-1])
        row(name, shown(own.seconds) if own.reply else shown(LIMIT), memory, *times, ratio)
    return ratios


def peers(folder: str) -> None:
    for task in PEERS:
        recipes = [recipe for recipe in CASES if task_of(recipe) == task]
        ratios = compare(task, ((f"`{recipe}`", generate(folder, recipe)) for recipe in recipes))
        mean = statistics.geometric_mean(ratios)
        print(f"\nLeast ratio {min(ratios):,.0f}×, geometric mean {mean:,.0f}×.")


def random_clauses(variables: int, clauses: int, length: int) -> Iterator[list[int]]:
    dice = random.Random(1)
    for _ in range(clauses):
        chosen = dice.sample(range(1, variables + 1), length)
        yield [dice.choice((number, -number)) for number in chosen]


def dimacs(variables: int, clauses: Iterable[list[int]], weighted: bool = False) -> str:
    lines = [" ".join(map(str, [1] * weighted + clause + [0])) for clause in clauses]
    kind = f"wcnf {variables} {len(lines)} {len(lines) + 1}"
    return "\n".join([f"p {kind if weighted else f'cnf {variables} {len(lines)}'}", *lines, ""])


def unstructured(folder: str) -> None:
    """Random formulas, which have no linear structure to find."""
    shapes = {
        "count": [(60, 120, 3), (150, 570, 3), (200, 840, 3)],
        "maxsat": [(100, 200, 2), (100, 450, 3), (60, 330, 3)],
    }
    for task, sizes in shapes.items():
        names = (f"random {k}-CNF, {n} variables, {m} clauses" for n, m, k in sizes)
        texts = (dimacs(size[0], random_clauses(*size), task == "maxsat") for size in sizes)
        compare(task, ((name, save(folder, text)) for name, text in zip(names, texts, strict=True)))


def add_literal_weights(path: str, variables: int) -> None:
    rng = random.Random(1)
    with open(path, "a") as file:
        for variable in range(1, variables + 1):
            weight = rng.randint(1, 999)
            file.write(f"c p weight {variable} 0.{weight:03} 0\n")
            file.write(f"c p weight -{variable} 0.{1000 - weight:03} 0\n")


def scaling(folder: str) -> None:
    heading("command", "formula", "literals", "time", "memory")
    cases = [
        ("merge", "interval {} --width 8 --k 2", 80_000),
        ("maxsat", "interval {} --width 8 --weights 100", 10_000),
        ("maxsat", "window {} --width 8 --k 2 --weights 100", 10_000),
        ("count", "interval {} --width 8", 10_000),
        ("count --weighted", "interval {} --width 8", 10_000),
        ("count --weighted", "window {} --width 8", 10_000),
    ]
    for (command, recipe, size), factor in itertools.product(cases, (1, 10)):
        sized = recipe.format(size * factor)
        path = generate(folder, sized)
        lines = Path(path).read_text().splitlines()[1:]
        literals = sum(line.count(" ") - (command == "maxsat") for line in lines)
        if "--weighted" in command:
            add_literal_weights(path, size * factor)
        # The fastest run, since the ratio of two medians doubles the machine's noise.
        own = run(*command.split(), path, summary=min)
        memory = f"{own.megabytes:.0f} MB" if own.megabytes else "–"
        row(command, f"`{sized}`", f"{literals:,}", shown(own.seconds), memory)


def widths(folder: str) -> None:
    heading("formula", "literals", "width", "count")
    for width in (30, 100, 200, 300, 600):
        recipe = f"interval 1000 --width {width}"
        path = generate(folder, recipe)
        literals = sum(line.count(" ") for line in Path(path).read_text().splitlines()[1:])
        own = run("count", path, summary=min)
        row(f"`{recipe}`", f"{literals:,}", own.reply["width"], shown(own.seconds))


def add_cycles(path: str, count: int) -> None:
    """Hangs cycles of three clauses on random variables. Each raises the least k by at most 1."""
    header, *lines = Path(path).read_text().splitlines()
    variables = int(header.split()[2])
    clauses = [[int(word) for word in line.split()[:-1]] for line in lines]
    rng = random.Random(1)
    for own in range(variables + 1, variables + 2 * count, 2):
        host = abs(rng.choice(rng.choice(clauses)))
        for pair in ([host, own], [own, own + 1], [own + 1, host]):
            clauses.insert(rng.randrange(len(clauses)), pair)
    Path(path).write_text(dimacs(variables + 2 * count, clauses))


def faults(folder: str) -> None:
    """Shuffled formulas that are interval formulas but for dropped literals or added cycles."""
    heading("shuffled formula", "cycles", "planted k", "k found, by seed", "slowest count")
    cases = [
        ("uneven 1000", 0, 1),
        ("window 1000", 0, 2),
        ("uneven 1000", 1, 0),
        ("uneven 1000", 2, 0),
        ("uneven 3000", 1, 2),
    ]
    for family, dropped, cycles in cases:
        recipe = family + f" --k {dropped}" * (dropped > 0)
        found, seconds = [], []
        for seed in (1, 2, 3):
            path = generate(folder, f"{recipe} --shuffle --seed {seed}")
            add_cycles(path, cycles)
            found.append(str(run_once("order", path).reply["k"]))
            counted = run("count", path, "--timeout", str(LIMIT))
            seconds.append(counted.seconds if counted.reply else LIMIT)
        row(f"`{recipe}`", cycles, f"≤ {dropped + cycles}", ", ".join(found), shown(max(seconds)))


def guarantee(folder: str) -> None:
    """Interval formulas whose order is hidden, against recognising that order and sweeping it."""
    heading("formula", "order, shuffled", "count, in order", "count", "models", "maxsat")
    for recipe in (
        "uneven 1000",
        "uneven 2000",
        "interval 1000 --width 30",
        "interval 1000 --width 300",
    ):
        in_order = run("count", generate(folder, recipe))
        path = generate(folder, f"{recipe} --shuffle")
        order, count, models = (run(command, path) for command in ("order", "count", "models"))
        if count.reply["count"] != in_order.reply["count"]:
            sys.exit(f"shuffling {recipe} changes its count")
        maxsat = run("maxsat", generate(folder, f"{recipe} --shuffle --weights 100"))
        runs = (order, in_order, count, models, maxsat)
        row(f"`{recipe}`", *(shown(each.seconds) for each in runs))


def orders(folder: str) -> None:
    heading("shuffled formula", "k as shuffled", "k found", "proved", "time")
    exact = ["interval 1000 --width 8", "interval 1000 --width 30", "window 1000 --width 30"]
    planted = ["interval 200 --width 8", "interval 200 --width 30", "window 200 --width 8"]
    recipes = [*exact, "parity 1000 --width 6", "interval 10000 --width 8"]
    for recipe in recipes + [f"{recipe} --k 2" for recipe in [*planted, "parity 200 --width 6"]]:
        path = generate(folder, f"{recipe} --shuffle")
        before, found = run_once("merge", path).reply["k"], run_once("order", path)
        proved = "yes" if found.reply["optimal"] else "no"
        row(f"`{recipe}`", before, found.reply["k"], proved, shown(found.seconds))


def sides(folder: str) -> None:
    """The least k with one order kept, on formulas of about a million literals."""
    heading("formula", "literals", "kept", "k as written", "least k", "rounds", "time")
    banded = Path(generate(folder, "uneven 40000 --k 2")).read_text().splitlines()[1:]
    line = [[int(word) for word in text.split()[:-1]] for text in banded]
    numbers = list(range(1, 40_001))
    random.Random(1).shuffle(numbers)
    renumbered = [[numbers[abs(literal) - 1] for literal in clause] for clause in line]
    shuffled = random.Random(1).sample(line, len(line))
    unordered = list(random_clauses(80_000, 333_333, 3))
    cases = [
        ("`uneven 40000 --k 2`, clauses shuffled", 40_000, shuffled, ["variables"]),
        ("`uneven 40000 --k 2`, variables shuffled", 40_000, renumbered, ["clauses"]),
        ("random 3-CNF", 80_000, unordered, ["variables", "clauses"]),
    ]
    for name, variables, clauses, kept_sides in cases:
        path = save(folder, dimacs(variables, clauses))
        literals, written = sum(map(len, clauses)), run_once("merge", path).reply["k"]
        for kept in kept_sides:
            own = run("order", path, "--keep", kept)
            if not own.reply["optimal"]:
                sys.exit(f"the k of {name} was not proved least")
            least, rounds = own.reply["k"], own.reply.get("rounds", "–")
            row(name, f"{literals:,}", kept, written, least, rounds, shown(own.seconds))


def rules(folder: str) -> None:
    """Sliding rules over a year. The peers get the CNF that kinterval makes of them."""
    heading("rule", "width", "kinterval", "memory", *PEERS["count"])
    for most, span in ((4, 10), (5, 14), (2, 60), (5, 21), (10, 21)):
        path = save(folder, f"for i in 1..{366 - span}: atmost({most}, x[i..i+{span - 1}])")
        own = run("count", path)
        save(folder, subprocess.check_output([CLI, "cnf", path], text=True))
        others = [run_peer(peer, path, RULES_LIMIT) for peer in PEERS["count"]]
        if any(peer.answer not in (None, own.reply["count"]) for peer in others):
            sys.exit(f"the answers for {most} in {span} differ")
        stopped = f"> {RULES_LIMIT:.0f} s"
        times = [
            peer.error or (duration(peer.seconds) if peer.answer else stopped) for peer in others
        ]
        name = f"at most {most} in {span}"
        row(
            name,
            f"{own.reply['width']:,}",
            duration(own.seconds),
            f"{own.megabytes:.0f} MB",
            *times,
        )


def main(wanted: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        suites = (peers, unstructured, scaling, guarantee, orders, sides, faults, widths, rules)
        for suite in suites:
            if not wanted or suite.__name__ in wanted:
                suite(folder)


if __name__ == "__main__":
    main(sys.argv[1:])
