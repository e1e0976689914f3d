"""Runs kinterval and its peers on the CNF and WCNF files under some folders, and prints tables.

A CNF is counted, and a WCNF is solved as MaxSAT.
Exits with 1 if two answers differ, or if kinterval fails on a file.
"""

import argparse
import hashlib
import importlib.metadata
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path

from formula import is_maxsat, read_cnf, unpacked
from solvers import CLI, HERE, Outcome, duration, heading, row, run_peer, times_faster

OURS = "kinterval"
# Each peer, with the package that it comes in.
PEERS = {
    "count": {"Ganak": "pyganak", "d4": "d4solver"},
    "maxsat": {"RC2": "python-sat", "CP-SAT": "ortools", "HiGHS": "highspy"},
}
TASKS = {
    "count": ["count", "weighted count", "projected count", "projected weighted count"],
    "maxsat": ["MaxSAT"],
}
FILE_NAME = re.compile(r"\.w?cnf(\.(gz|xz|bz2))?$")
OVER_BUDGET = 3
REPEATS = 3
# The peers take weights as doubles, and d4 prints six digits.
TOLERANCE = Fraction(1, 10**5)
# Below this, a ratio mostly compares kinterval's start-up with the peers' lack of one.
NOTICEABLE_SECONDS = 0.1


@dataclass
class Result:
    name: str
    task: str
    outcomes: dict[str, Outcome]

    def solved(self) -> dict[str, float]:
        """The seconds of each solver that answered."""
        return {name: it.seconds for name, it in self.outcomes.items() if it.answer is not None}

    def race(self) -> tuple[float, float] | None:
        """The seconds of kinterval and of the fastest peer, if both answered."""
        peers = self.solved()
        own = peers.pop(OURS, None)
        return (own, min(peers.values())) if own is not None and peers else None

    def is_agreed(self) -> bool:
        answers = {it.answer for it in self.outcomes.values() if it.answer is not None}
        if len(answers) < 2 or "weighted" not in self.task:
            return len(answers) < 2
        numbers = list(map(Fraction, answers))
        largest = max(map(abs, numbers))
        # Ganak answers with a double, which is 0 for a total below that type's range.
        if 0 < largest < sys.float_info.min and self.outcomes[OURS].answer != "0":
            numbers = [number for number in numbers if number != 0]
        return max(numbers) - min(numbers) <= TOLERANCE * largest


class Cache:
    """The peers' outcomes, by peer, version and content of the file."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.entries = json.loads(path.read_text()) if path and path.exists() else {}

    def outcome(self, peer: str, package: str, file: Path, limit: float) -> Outcome:
        digest = hashlib.sha256(file.read_bytes()).hexdigest()
        key = f"{peer} {importlib.metadata.version(package)} {digest}"
        known = Outcome(**self.entries[key]) if key in self.entries else None
        if known is None or (known.is_stopped() and known.seconds < limit):
            known = run_peer(peer, str(file), limit)
            self.entries[key] = asdict(known)
            self.save()
        return known if known.seconds <= limit else Outcome(limit)

    def save(self) -> None:
        """Replaces the file whole, so that an interrupted run keeps what it has measured."""
        if self.path:
            draft = self.path.with_name(f"{self.path.name}.new")
            draft.write_text(json.dumps(self.entries, indent=1))
            draft.replace(self.path)


def run_kinterval(command: list[str], limit: float) -> Outcome:
    started = time.perf_counter()
    try:
        done = subprocess.run(
            [*command, "--json", f"--timeout={limit}"],
            capture_output=True,
            text=True,
            timeout=2 * limit + 1,
        )
    except subprocess.TimeoutExpired:
        return Outcome(limit, error="it ran far past its time limit")
    seconds = time.perf_counter() - started
    if done.returncode not in (0, OVER_BUDGET):
        return Outcome(seconds, error=done.stderr.strip() or f"exit code {done.returncode}")
    if done.returncode == OVER_BUDGET or seconds > limit:
        return Outcome(limit)
    reply = json.loads(done.stdout)
    if "multiplier" in reply:
        # The peers know nothing of a preprocessor's multiplier.
        return Outcome(seconds, str(Fraction(reply["count"]) / Fraction(reply["multiplier"])))
    return Outcome(seconds, reply.get("count") or reply.get("cost") or reply["status"])


def measure(file: Path, command: str, program: str, limit: float, cache: Cache) -> Result:
    """Every solver gets the file unpacked. The peers get a CNF in the one dialect that d4 reads."""
    with tempfile.TemporaryDirectory() as folder:
        given = tidy = Path(folder, "given.wcnf" if command == "maxsat" else "given.cnf")
        given.write_bytes(unpacked(file))
        task, flags = "MaxSAT", []
        if command == "count":
            formula, tidy = read_cnf(given), Path(folder, "tidy.cnf")
            tidy.write_text("".join(f"{line}\n" for line in formula.cnf_lines()))
            task = TASKS[command][bool(formula.weights) + 2 * (formula.shown is not None)]
            flags = ["--plain"] if task == "count" else []
        runs: list[Outcome] = []
        while len(runs) < REPEATS and all(run.answer is not None for run in runs):
            runs.append(run_kinterval([program, command, str(given), *flags], limit))
        runs.sort(key=lambda run: (run.error is not None, run.seconds))
        outcomes = {OURS: runs[-1] if runs[-1].error else runs[len(runs) // 2]}
        for peer, package in PEERS[command].items():
            outcomes[peer] = cache.outcome(peer, package, tidy, limit)
    return Result(file.name, task, outcomes)


def cell(outcome: Outcome) -> str:
    if outcome.is_stopped():
        return f"> {outcome.seconds:g} s"
    return "failed" if outcome.error else duration(outcome.seconds)


def mean_ratio(races: list[tuple[float, float]]) -> str:
    ratios = [peer / own for own, peer in races]
    return f"{times_faster(statistics.geometric_mean(ratios))} on {len(ratios)}" if ratios else "–"


def summarise(command: str, results: list[Result]) -> None:
    """How many files each solver answered, and the geometric mean of the ratios."""
    solvers = [OURS, *PEERS[command]]
    noticeable = f"where either takes {NOTICEABLE_SECONDS} s"
    heading("solved", "files", *solvers, "some peer", "ratio, geometric mean", noticeable)
    groups = {task: [it for it in results if it.task == task] for task in TASKS[command]}
    groups = {task: group for task, group in groups.items() if group}
    if len(groups) > 1:
        groups["all"] = results
    for task, group in groups.items():
        counts = [sum(solver in it.solved() for it in group) for solver in solvers]
        by_peers = sum(bool(it.solved().keys() - {OURS}) for it in group)
        races = [race for it in group if (race := it.race())]
        longer = [race for race in races if max(race) >= NOTICEABLE_SECONDS]
        row(task, len(group), *counts, by_peers, mean_ratio(races), mean_ratio(longer))


def report_problems(result: Result) -> bool:
    """Returns whether the result can stand. A peer that fails has merely not solved the file."""
    for solver, outcome in result.outcomes.items():
        if outcome.error:
            print(f"{result.name}: {solver} failed: {outcome.error}", file=sys.stderr)
    if not result.is_agreed():
        answers = {solver: outcome.answer for solver, outcome in result.outcomes.items()}
        print(f"{result.name}: the answers differ: {answers}", file=sys.stderr)
    return result.is_agreed() and not result.outcomes[OURS].error


def main() -> None:
    parser = argparse.ArgumentParser("scripts/bench files", description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run (10)")
    parser.add_argument("--cache", type=Path, help="a JSON file that keeps the peers' results")
    parser.add_argument("--kinterval", default=str(HERE.parent / CLI), help="the program to run")
    options = parser.parse_args()
    if options.limit <= 0:
        parser.error("the limit must be positive")
    files: dict[str, list[Path]] = {command: [] for command in PEERS}
    for folder in options.folders:
        found = [file for file in sorted(folder.rglob("*")) if FILE_NAME.search(file.name)]
        if not found:
            parser.error(f"there is no .cnf or .wcnf file under {folder}")
        for file in found:
            files["maxsat" if is_maxsat(file) else "count"].append(file)

    sys.set_int_max_str_digits(0)
    cache, results = Cache(options.cache), []
    for command in filter(files.get, PEERS):
        heading("file", "task", OURS, *PEERS[command], "ratio")
        for file in files[command]:
            try:
                result = measure(file, command, options.kinterval, options.limit, cache)
            except ValueError as error:
                sys.exit(f"{file} cannot be read: {error}")
            ratio = times_faster(race[1] / race[0]) if (race := result.race()) else "–"
            verdict = ratio if result.is_agreed() else "the answers differ"
            row(f"`{result.name}`", result.task, *map(cell, result.outcomes.values()), verdict)
            results.append(result)
        summarise(command, results[-len(files[command]) :])
    verdicts = [report_problems(result) for result in results]
    sys.exit(not all(verdicts))


if __name__ == "__main__":
    main()
