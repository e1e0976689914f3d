"""Reads the competitions' formats for the peers.

This shares nothing with kinterval's reader, so that a misreading shows as a disagreement.
"""

import bz2
import gzip
import lzma
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

UNPACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".xz": lzma.decompress,
    ".bz2": bz2.decompress,
}


@dataclass
class Formula:
    variables: int = 0
    hard: list[list[int]] = field(default_factory=list)
    soft: list[tuple[int, list[int]]] = field(default_factory=list)
    weights: dict[int, Fraction] = field(default_factory=dict)
    shown: set[int] | None = None

    def cost(self, is_true: Callable[[int], bool]) -> int:
        """The exact weight of the soft clauses that fail, given the value of each variable."""
        return sum(
            weight
            for weight, clause in self.soft
            if not any(is_true(abs(literal)) == (literal > 0) for literal in clause)
        )

    def cnf_lines(self) -> Iterator[str]:
        yield f"p cnf {self.variables} {len(self.hard)}"
        if self.shown is not None:
            yield " ".join(["c p show", *map(str, sorted(self.shown)), "0"])
        for literal, weight in self.weights.items():
            yield f"c p weight {literal} {float(weight)} 0"
        for clause in self.hard:
            yield " ".join(map(str, [*clause, 0]))


def unpacked(path: Path) -> bytes:
    return UNPACKERS.get(path.suffix, bytes)(path.read_bytes())


def lines_of(path: Path) -> Iterator[list[str]]:
    for line in unpacked(path).decode("latin-1").split("\n"):
        # SATLIB's files end with a percent sign and a stray zero.
        if line.startswith("%"):
            return
        if words := line.split():
            yield words


def is_maxsat(path: Path) -> bool:
    """Weighted counting has used the name .wcnf too, but with the header of a CNF."""
    is_named_so = ".wcnf" in path.suffixes[-2:]
    return is_named_so and not any(words[:2] == ["p", "cnf"] for words in lines_of(path))


def read_cnf(path: Path) -> Formula:
    """Weights and projections count only as the competition writes them, or as `c ind`."""
    formula, task, declared = Formula(), None, math.inf
    clause: list[int] = []
    for words in lines_of(path):
        match words:
            case ["c", "t", "mc" | "wmc" | "pmc" | "pwmc" as named]:
                task = named
            case ["c", "p", "weight", literal, weight, *_]:
                formula.weights[int(literal)] = Fraction(weight)
            case ["c", "p", "show", *listed] | ["c", "ind", *listed]:
                formula.shown = (formula.shown or set()) | set(map(int, listed)) - {0}
            case ["p", _, variables, clauses, *_]:
                formula.variables, declared = int(variables), int(clauses)
            case _ if words[0][0] not in "cw":
                # Some files have other numbers after their last clause.
                if len(formula.hard) >= declared and words[-1] != "0":
                    break
                for number in map(int, words):
                    formula.variables = max(formula.variables, abs(number))
                    if number:
                        clause.append(number)
                    else:
                        formula.hard.append(clause)
                        clause = []
    if clause:
        formula.hard.append(clause)
    if task and "w" not in task:
        formula.weights = {}
    if task:
        formula.shown = (formula.shown or set()) if "p" in task else None
    formula.weights = {
        -literal: 1 - weight for literal, weight in formula.weights.items()
    } | formula.weights
    if formula.shown is not None:
        formula.weights = {k: w for k, w in formula.weights.items() if abs(k) in formula.shown}
    return formula


def read_wcnf(path: Path) -> Formula:
    """Takes the form of 2022 and the older one, with a clause a line."""
    formula, top = Formula(), math.inf
    for first, *rest in lines_of(path):
        if first == "p":
            top = int(rest[3]) if len(rest) > 3 else math.inf
        elif first[0] != "c":
            clause = [number for number in map(int, rest) if number]
            formula.variables = max([formula.variables, *map(abs, clause)])
            if first == "h" or int(first) >= top:
                formula.hard.append(clause)
            elif int(first):
                formula.soft.append((int(first), clause))
    return formula
