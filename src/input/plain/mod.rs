//! The plain notation: any propositional formula, or one clause a line as in `A [5]: x -y`.

mod algebra;
mod arithmetic;
mod bullets;
mod calls;
mod connectives;
mod grammar;
mod indices;
mod lexer;
mod look_alikes;
mod loops;
mod meaning;
mod node;
mod operators;
mod parser;
mod remarks;
mod rules;
mod spellings;
mod statements;
#[cfg(test)]
mod tests;
mod token;
mod understanding;

use std::collections::BTreeSet;

use bullets::{Mark, list_in, mark_of};
use lexer::Lexer;
pub(super) use lexer::is_bare;
pub(crate) use loops::{Parameter, parameters};
use parser::{Features, Parser};
pub(super) use rules::is_word;
pub(crate) use understanding::{Understanding, listed};

use super::deciding::Doubts;
use super::doubt::Doubt;
use super::text::lines;
use super::{Diagnostic, Notation, Options, Place, Reading, limits};

pub(super) fn parse(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in the plain notation", Place::START)?;
    let Some((mark, written, line)) = list_in(text) else { return read(text, None, options) };
    // A list that is no formula with its marks leaves no doubt.
    let Ok(with_marks) = read(text, None, options) else { return read(text, Some(mark), options) };
    let mut doubts = Doubts::new(&options.choices);
    let usual = mark == Mark::Number && written.ends_with('.');
    let mut reading = match doubts.decide(Doubt::ListMark, usual, written, || line.place(written)) {
        true => read(text, Some(mark), options).map_err(|error| doubts.with_way_back(error))?,
        false => with_marks,
    };
    reading.warnings.splice(..0, doubts.warnings);
    Ok(reading)
}

/// `for` and `let` are names in any text that can be read so.
fn read(text: &str, skipped: Option<Mark>, options: &Options) -> Result<Reading, Diagnostic> {
    let mut reading = match read_as(text, skipped, false, options) {
        Err(_) if loops::may_have_loops(text) => return read_as(text, skipped, true, options),
        outcome => outcome?,
    };
    let Some((line, word)) = loops::first_keyword(text) else { return Ok(reading) };
    let mut doubts = Doubts::new(&options.choices);
    if doubts.decide(Doubt::Loops, false, word, || line.place(word)) {
        reading =
            read_as(text, skipped, true, options).map_err(|error| doubts.with_way_back(error))?;
    }
    reading.warnings.splice(..0, doubts.warnings);
    Ok(reading)
}

fn read_as(
    text: &str,
    skipped: Option<Mark>,
    has_loops: bool,
    options: &Options,
) -> Result<Reading, Diagnostic> {
    let mut lexer = Lexer::new(has_loops);
    let mut comments = Vec::new();
    let mut comment_lines = Vec::new();
    for line in lines(text.trim_end()) {
        let marked = skipped.and_then(|skipped| mark_of(line.text).filter(|own| own.0 == skipped));
        if let Some(comment) = lexer.lex(line, marked.map_or(line.text, |own| own.2))? {
            comments.push(comment.to_owned());
            comment_lines.push(line.number as u32);
        }
    }
    let turnstile = remarks::of_turnstiles(text, &lexer.tokens)?;
    let mut doubts = Doubts::new(&options.choices);
    let tokens = meaning::resolve(lexer.tokens, &mut doubts);
    let features =
        Features { has_loops, has_ranges: has_loops || meaning::has_ranges(&tokens, &mut doubts) };
    let (mut parser, misspelling) = (
        Parser::new(&tokens, features, options.is_quick),
        remarks::misspelt_function(text, &tokens),
    );
    let statements = parser.statements().map_err(|error| {
        let cause = misspelling.clone().filter(|it| it.line() == error.line());
        // A reading that the user chose may be the very cause of an error.
        doubts.with_way_back(cause.unwrap_or(error))
    })?;
    let (listed, rules) = rules::sort_out(statements.all, &mut doubts);
    let mut warnings = parser.warnings;
    let variables = rules::Variables::of(text, &listed, &rules, features, &mut warnings)?;
    let (names, mentions) = (variables.names(), rules::tokens_of(&listed, &rules));
    remarks::of_title(&rules, &mut warnings);
    remarks::of_calls(text, &rules, &mentions, &names, &mut warnings);
    remarks::of_names(&tokens, &mentions, &names, &mut warnings);
    connectives::check(text, &tokens, &mut warnings);
    let (mut converted, clause_indices) =
        rules::convert(text, &rules, &variables, has_loops, options.is_quick)?;
    converted.formula.comments = comments;
    // Even if each of its rules is a clause, a text with ranges is not the list of them.
    converted.is_converted |= features.has_ranges;
    let mut warnings = [
        doubts.warnings,
        misspelling.into_iter().chain(turnstile).collect(),
        look_alikes::warnings(text, &mentions),
        warnings.list,
    ]
    .concat();
    // Of several doubts about one word, the first is the most telling.
    let mut places = BTreeSet::new();
    warnings.retain(|it| {
        places.insert((it.line(), it.column()))
            || it.other_reading.is_some()
            || !it.fixes.is_empty()
    });
    Ok(Reading {
        lists_variables: !listed.is_empty() || has_loops,
        clause_indices,
        comment_lines,
        understanding: Some(Understanding::new(variables.uses, statements.shown)),
        ..Reading::new(converted, Notation::Plain, warnings)
    })
}
