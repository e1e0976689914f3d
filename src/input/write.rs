//! Formulas as text. Reading the text back gives the same formula, names and comments included.

use std::fmt::{self, Display, Formatter};

use super::Notation;
use super::dimacs::write_numbering;
use super::plain::{is_bare, is_word};
use super::text::{Line, integer};
use crate::formula::{Formula, Weight};

pub(crate) fn write(formula: &Formula, notation: Notation) -> String {
    assert!(!formula.has_rules(), "rules would be written as clauses");
    match notation {
        Notation::Plain => fmt::from_fn(|out| plain(formula, out)).to_string(),
        Notation::Dimacs => fmt::from_fn(|out| dimacs(formula, out)).to_string(),
    }
}

fn plain(formula: &Formula, out: &mut Formatter) -> fmt::Result {
    for comment in &formula.comments {
        writeln!(out, "# {comment}")?;
    }
    write!(out, "vars:")?;
    for var in formula.vars() {
        write!(out, " {}", plain_name(&formula.var_name(var)))?;
    }
    for clause in formula.clause_ids() {
        write!(out, "\n{}", plain_name(&formula.clause_label(clause)))?;
        match formula.weight(clause) {
            _ if !formula.is_weighted() => write!(out, ":")?,
            Weight::Hard => write!(out, " [hard]:")?,
            Weight::Soft(weight) => write!(out, " [{weight}]:")?,
        }
        // Otherwise it would look like a heading.
        if formula.clause(clause).is_empty() && is_word(&formula.clause_label(clause)) {
            write!(out, " ()")?;
        }
        for literal in formula.clause(clause) {
            let sign = if literal.is_positive() { "" } else { "-" };
            write!(out, " {sign}{}", plain_name(&formula.var_name(literal.var())))?;
        }
    }
    writeln!(out)
}

pub(crate) fn plain_name(name: &str) -> impl Display {
    fmt::from_fn(move |out| match is_bare(name) {
        true => out.write_str(name),
        false => write!(out, "\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")),
    })
}

fn dimacs(formula: &Formula, out: &mut Formatter) -> fmt::Result {
    for comment in &formula.comments {
        writeln!(out, "c {}", inert(comment))?;
    }
    write_numbering(formula, out)?;
    for (var, name) in &formula.var_names {
        writeln!(out, "c {} {}", var.number(), dimacs_name(name))?;
    }
    for (clause, label) in &formula.clause_labels {
        writeln!(out, "c clause {} {}", clause.number(), dimacs_name(label))?;
    }
    let (vars, clauses) = (formula.var_count(), formula.clause_count());
    let soft = |clause| if let Weight::Soft(weight) = formula.weight(clause) { weight } else { 0 };
    // The older WCNF form, since only a header can declare an unused last variable.
    let top = formula.clause_ids().map(soft).sum::<u64>() + 1;
    match formula.is_weighted() {
        true => writeln!(out, "p wcnf {vars} {clauses} {top}")?,
        false => writeln!(out, "p cnf {vars} {clauses}")?,
    }
    counting_lines(formula, out)?;
    for clause in formula.clause_ids() {
        match formula.weight(clause) {
            _ if !formula.is_weighted() => {}
            Weight::Hard => write!(out, "{top} ")?,
            Weight::Soft(weight) => write!(out, "{weight} ")?,
        }
        for literal in formula.clause(clause) {
            write!(out, "{} ", literal.to_dimacs())?;
        }
        writeln!(out, "0")?;
    }
    Ok(())
}

fn counting_lines(formula: &Formula, out: &mut Formatter) -> fmt::Result {
    match (&formula.projection, &formula.literal_weights) {
        (None, None) => {}
        (None, Some(_)) => writeln!(out, "c t wmc")?,
        (Some(_), None) => writeln!(out, "c t pmc")?,
        (Some(_), Some(_)) => writeln!(out, "c t pwmc")?,
    }
    if let Some(shown) = &formula.projection {
        write!(out, "c p show")?;
        shown.iter().try_for_each(|var| write!(out, " {}", var.number()))?;
        writeln!(out, " 0")?;
    }
    if let Some(multiplier) = &formula.multiplier {
        writeln!(out, "c MUST MULTIPLY BY {} 0", multiplier.written)?;
    }
    for (literal, weight) in formula.literal_weights.iter().flatten() {
        writeln!(out, "c p weight {} {weight} 0", literal.to_dimacs())?;
    }
    Ok(())
}

/// A comment that DIMACS would take for a name or a counting line gets a mark in front.
fn inert(comment: &str) -> impl Display {
    let first =
        Line { number: 1, text: comment }.words().next().unwrap_or_default().to_ascii_lowercase();
    let is_keyword = ["t", "p", "ind", "ind:", "weights", "clause", "kinterval", "must"]
        .contains(&first.as_str());
    let mark = if is_keyword || integer(&first).is_some() { "# " } else { "" };
    fmt::from_fn(move |out| write!(out, "{mark}{comment}"))
}

fn dimacs_name(name: &str) -> impl Display {
    let quote = if name.contains(|c: char| c.is_whitespace() || c == '"') { "\"" } else { "" };
    fmt::from_fn(move |out| write!(out, "{quote}{name}{quote}"))
}
