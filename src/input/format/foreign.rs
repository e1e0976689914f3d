//! Formats that kinterval does not solve. Many would pass for the plain notation, and give a
//! meaningless count.

use crate::input::diagnostic::quoted;
use crate::input::dimacs::dialect_named;
use crate::input::text::{Line, integer, lines};
use crate::input::{Diagnostic, Problem};

/// Each of them gives itself away at its start.
const LINES_LOOKED_AT: usize = 60;

const GRAPH: &str = "a graph in DIMACS form";
const OPB: &str = "a pseudo-Boolean (OPB) problem";

pub fn refuse(text: &str) -> Result<(), Diagnostic> {
    let is_remark = |line: &Line| line.words().next().is_none_or(|word| word == "c");
    let start: Vec<Line> =
        lines(text).filter(|line| !is_remark(line)).take(LINES_LOOKED_AT).collect();
    let words: Vec<Vec<&str>> = start.iter().map(|line| line.words().take(100).collect()).collect();
    let found = (0..start.len()).find_map(|index| {
        let name =
            by_words(&words, index).or_else(|| by_text(start[index], start.get(index + 1)))?;
        Some(Problem::ForeignFormat(name).at(start[index].whole()))
    });
    let found = found.or_else(|| {
        let mut data = (0..start.len()).filter(|&it| !start[it].text.starts_with(['#', '%']));
        let first = data.next()?;
        let name = by_opening(start[first], &words[first], data.next().map(|it| &words[it][..]))?;
        Some(Problem::ForeignFormat(&name).at(start[first].whole()))
    });
    found.map_or(Ok(()), Err)
}

fn are_numbers(words: &[&str]) -> bool {
    !words.is_empty() && words.iter().all(|word| integer(word).is_some())
}

fn by_words(lines: &[Vec<&str>], index: usize) -> Option<&'static str> {
    let has_header = || lines[..index].iter().any(|words| words.starts_with(&["p", "cnf"]));
    let is_edge =
        |words: &Vec<&str>| words.len() == 3 && words[0] == "e" && are_numbers(&words[1..]);
    Some(match lines[index][..] {
        ["p", "inccnf", ..] => "an incremental problem (iCNF)",
        ["p", kind, ref rest @ ..] if are_numbers(rest) => match kind {
            "edge" | "edges" | "col" | "sp" | "tw" | "td" | "max" | "min" | "ds" => GRAPH,
            "hs" if rest.len() == 2 => "a hitting set problem (PACE)",
            "gcnf" => "a CNF in groups (GCNF)",
            "dnf" => "a DNF in DIMACS form",
            "qcnf" => "a quantified formula (QDIMACS)",
            "sat" | "satx" | "sate" | "satex" => "DIMACS's SAT format",
            _ => return None,
        },
        ["a" | "e" | "r" | "d", ref rest @ ..] if are_numbers(rest) && has_header() => {
            match are_numbers(&lines[index - 1]) {
                true => "an incremental problem (iCNF)",
                false => "a quantified formula (QDIMACS)",
            }
        }
        ["e", ..] if lines.iter().all(is_edge) => GRAPH,
        ["aag" | "aig", ref rest @ ..] if rest.len() >= 5 && are_numbers(rest) => {
            "a circuit (AIGER)"
        }
        ["MARKOV" | "BAYES"] if index == 0 => "a graphical model (UAI)",
        ["Subject", "To" | "to"] => "a linear program (LP)",
        [first, name, ..]
            if lines[index].last()?.ends_with(';')
                && integer(first).is_some()
                && name.trim_start_matches('~').starts_with('x') =>
        {
            OPB
        }
        _ => return None,
    })
}

fn by_text(line: Line, next: Option<&Line>) -> Option<&'static str> {
    let text = line.text.trim();
    let starts = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    let is_next_indented = next.is_some_and(|next| next.text.starts_with([' ', '\t']));
    [
        (starts(&["* #variable"]) || starts(&["min:", "max:"]) && text.ends_with(';'), OPB),
        (
            starts(&["(set-", "(declare-", "(define-", "(assert ", "(assert(", "(check-sat"]),
            "SMT-LIB",
        ),
        (
            starts(&["digraph", "graph ", "graph{", "strict "]) && text.contains('{'),
            "a graph (DOT)",
        ),
        (line.text.trim_end() == "features" && is_next_indented, "a feature model (UVL)"),
        (starts(&["<?xml", "<featureModel", "<graphml", "<gexf"]), "XML"),
        (starts(&["cnf(", "fof(", "tff(", "thf("]) && text.contains(','), "a TPTP problem"),
        (starts(&["#QCIR"]), "a quantified circuit (QCIR)"),
        (starts(&["INPUT(", ".model ", ".inputs "]), "a circuit netlist"),
    ]
    .into_iter()
    .find_map(|(is_it, name)| is_it.then_some(name))
}

/// What the first line that is no comment announces, given the words of the next.
fn by_opening(line: Line, words: &[&str], next: Option<&[&str]>) -> Option<String> {
    let text = line.text.trim();
    let next = next.unwrap_or_default();
    let starts = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    let is_any = |words: &[&str], known: &[&str]| {
        words.first().is_some_and(|word| known.iter().any(|it| it.eq_ignore_ascii_case(word)))
    };
    let is_code = text.len() > 2 && text.bytes().skip(1).all(|byte| (b'?'..=b'~').contains(&byte));
    let name = match words {
        ["p", kind, numbers @ ..]
            if are_numbers(numbers)
                && dialect_named(kind).is_none()
                && kind.starts_with(char::is_alphabetic)
                && (numbers.len() > 1 || are_numbers(next)) =>
        {
            return Some(format!("a problem of the kind {}", quoted(&format!("p {kind}"))));
        }
        _ if is_any(words, &["*vertices", "*network"]) => "a network in Pajek's format",
        ["graph", "[", ..] | ["graph[", ..] if !text.contains(':') => "a graph (GML)",
        ["graph"] if next == ["["] => "a graph (GML)",
        ["Creator", name, ..] if name.starts_with('"') && is_any(next, &["graph", "version"]) => {
            "a graph (GML)"
        }
        ["graph" | "digraph" | "strict", ..] if next.first().is_some_and(|it| *it == "{") => {
            "a graph (DOT)"
        }
        _ if starts(&["digraph{"]) => "a graph (DOT)",
        _ if starts(&[">>sparse6<<", ">>digraph6<<"]) || starts(&[":", "&"]) && is_code => {
            "sparse6 or digraph6 (`nauty-copyg -g` turns sparse6 into graph6)"
        }
        _ if starts(&[
            "number,name,fixed,",
            "name,fixed,share",
            "name,fixed,weighted",
            "name,fixed,sample",
            "file,variables,clauses,",
        ]) =>
        {
            "a table of kinterval's results"
        }
        _ => return None,
    };
    Some(name.into())
}
