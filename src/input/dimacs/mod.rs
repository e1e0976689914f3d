//! DIMACS CNF, both forms of WCNF, and their dialects.

mod clauses;
mod constraints;
mod counting;
mod header;
mod literal;
mod multiplier;
mod names;
mod numbering;
mod outline;
#[cfg(test)]
mod tests;

use clauses::{Body, Clauses, Layout};
use counting::CountingLines;
use header::Header;
use names::Names;
use numbering::NumberingLines;
pub(crate) use numbering::first_numbering_line;
pub(super) use numbering::write_numbering;
use outline::{LineKind, is_all_numbers, is_closed_clause};
pub(super) use outline::{Outline, dialect_named};

use super::diagnostic::{Assumption, Warnings};
use super::text::{Line, integer, lines};
use super::{Diagnostic, Dialect, Hint, Notation, Options, Place, Problem, Reading};

pub(super) fn parse(
    text: &str,
    outline: &Outline,
    options: &Options,
) -> Result<Reading, Diagnostic> {
    let header = outline.header.map(Header::parse).transpose()?;
    let mut warnings = Warnings::default();
    let (dialect, is_open) = choose_dialect(header, outline, options.hint, &mut warnings);
    let first_line = outline.header.map_or(0, |line| line.number);
    // The 2020 competition wrote `p wcnf` and `p wpcnf` above clauses without weights.
    let kind = outline.header.and_then(|line| line.words().nth(1)).unwrap_or_default();
    let is_2020 = outline.has_weight_lines && kind.contains(['w', 'W']);
    let mut counting = CountingLines::new(is_2020);
    let mut names = Names::default();
    let (mut numbering, mut numbering_place) = (NumberingLines::default(), None);
    let mut body_from = None;
    let mut end = usize::MAX;
    for line in lines(text) {
        match LineKind::of(line) {
            LineKind::Comment(words) if numbering.read_comment(words.clone()) => {
                numbering_place.get_or_insert_with(|| line.whole());
            }
            LineKind::Comment(words) => {
                let is_counting_line = counting.read_comment(line, words.clone())?;
                if !is_counting_line {
                    names.read_comment(words);
                }
            }
            LineKind::LiteralWeight(words) => counting.read_weight_line(line, words)?,
            LineKind::Shown(words) => counting.read_shown(line, words)?,
            // Some tools repeat the header above the clauses.
            LineKind::Header
                if line.number != first_line && body_from.is_some()
                    || outline.header.is_some_and(|first| !first.words().eq(line.words())) =>
            {
                return Err(Problem::SecondHeader.at(line.whole()));
            }
            LineKind::End
                if line.number > first_line && (header.is_some() || body_from.is_some()) =>
            {
                end = line.number;
                break;
            }
            LineKind::Data if body_from.is_none() => {
                if starts_body(line, header)? {
                    body_from = Some(line.number);
                } else {
                    warnings.add(Assumption::Title(line.text.trim()), || line.whole());
                    names.keep(line.text.trim());
                }
            }
            _ => {}
        }
    }
    let body = lines(text)
        .take_while(|line| line.number < end)
        .skip_while(|line| body_from.is_none_or(|from| line.number < from))
        .filter(|&line| matches!(LineKind::of(line), LineKind::Data));
    let unclosed = header.is_none() && !outline.has_closed_clause;
    let layout = if unclosed { Layout::OneALine } else { Layout::Closed };
    let Body { mut formula, clause_starts, constraints } =
        Clauses::read(text, body, header, dialect, layout, &mut warnings)?;
    counting.apply(&mut formula, header, &mut warnings)?;
    names.apply(&mut formula);
    if let Some(place) = numbering_place.filter(|_| !numbering.apply(&mut formula)) {
        warnings.add(Assumption::BrokenNumbering, || place);
    }
    let has_counting_rules = constraints.iter().any(|constraint| constraint.rule.is_counting());
    let keeps_rules = options.kept_rules.applies(has_counting_rules);
    let converted = constraints::interleave(
        formula,
        clause_starts,
        &constraints,
        options.is_quick,
        keeps_rules,
    )?;
    Ok(Reading {
        has_counting_rules,
        open_dialect: is_open.then_some(dialect),
        ..Reading::new(converted, Notation::Dimacs, warnings.list)
    })
}

/// The dialect, and whether the text leaves it open.
fn choose_dialect(
    header: Option<Header>,
    outline: &Outline,
    hint: Hint,
    warnings: &mut Warnings,
) -> (Dialect, bool) {
    if let Some(header) = header {
        return (if outline.has_weight_lines { Dialect::Cnf } else { header.dialect }, false);
    }
    if outline.has_hard_lines {
        return (Dialect::Wcnf, false);
    }
    let dialect = match hint {
        Hint::Known(Dialect::Wcnf) => return (Dialect::Wcnf, true),
        Hint::Prefer(Dialect::Wcnf) if !outline.has_negative_start => Dialect::Wcnf,
        _ => Dialect::Cnf,
    };
    let assumption = match dialect {
        Dialect::Cnf => Assumption::HeaderlessCnf,
        Dialect::Wcnf => Assumption::HeaderlessWcnf,
    };
    warnings.add(assumption, || outline.first_data.map_or(Place::START, Line::whole));
    (dialect, !outline.has_negative_start)
}

/// Whether the clauses start on this line; what comes before them is a title.
fn starts_body(line: Line, header: Option<Header>) -> Result<bool, Diagnostic> {
    match header {
        Some(header) if line.number > header.place.line => Ok(true),
        Some(_) if is_closed_clause(line) => Err(Problem::ClauseAboveHeader.at(line.whole())),
        Some(_) => Ok(false),
        None if line.words().next().is_some_and(|word| word.eq_ignore_ascii_case("p")) => {
            Err(Problem::BadHeader.at(line.whole()))
        }
        None => {
            let ends_with_zero = line.words().last().and_then(integer) == Some(0);
            let is_hard = line.words().next().is_some_and(outline::is_hard_mark);
            Ok(ends_with_zero || is_hard || is_all_numbers(line))
        }
    }
}
