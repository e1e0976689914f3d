//! The plain notation: any propositional formula, or one clause a line as in `A [5]: x -y`.
//!
//! A text passes through these stages, each of which knows only the one before:
//! `loops` tells its keywords, `tokens` cuts it up, `syntax` makes a tree, `expand` runs the loops, and
//! `convert` makes the CNF. `lints` and the pretty form only look at what those have made.

mod arithmetic;
mod convert;
mod expand;
mod lints;
mod loops;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod understanding;

use convert::Variables;
pub(super) use convert::is_word;
use expand::Expansion;
pub(crate) use loops::{Parameter, parameters};
use syntax::{Features, Statement};
pub(super) use tokens::is_bare;
use tokens::{Lexer, Mark, Token, list_in, mark_of};
pub(crate) use understanding::{Understanding, listed};

use super::deciding::Doubts;
use super::doubt::Doubt;
use super::{Diagnostic, Notation, Options, Place, Reading, limits};

pub(super) fn parse(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in the plain notation", Place::START)?;
    let mut doubts = Doubts::new(&options.choices);
    let has_loops = loops::has_loops(text, &mut doubts);
    let skipped = skipped_mark(text, has_loops, &mut doubts);
    let reading = Lexed::of(text, skipped, has_loops, &mut doubts)
        .and_then(|lexed| read(text, &lexed, options, &mut doubts));
    // A reading that the user chose may be the very cause of an error.
    reading.map_err(|error| lints::explained(text, has_loops, doubts.with_way_back(error)))
}

/// A text as tokens.
struct Lexed<'text> {
    tokens: Vec<Token<'text>>,
    features: Features,
    /// Each with its line.
    comments: Vec<(u32, &'text str)>,
    turnstile: Option<Diagnostic>,
}

impl<'text> Lexed<'text> {
    fn of(
        text: &'text str,
        skipped: Option<Mark>,
        has_loops: bool,
        doubts: &mut Doubts,
    ) -> Result<Self, Diagnostic> {
        let mut lexer = Lexer::new(has_loops);
        let mut comments = Vec::new();
        for line in loops::logical_lines(text.trim_end(), has_loops) {
            let marked = skipped.and_then(|kind| mark_of(line.text).filter(|own| own.0 == kind));
            let comment = lexer.lex(line, marked.map_or(line.text, |own| own.2))?;
            comments.extend(comment.map(|comment| (line.number as u32, comment)));
        }
        let turnstile = lints::of_turnstiles(text, &lexer.tokens)?;
        let tokens = tokens::resolve(lexer.tokens, doubts);
        let has_ranges = has_loops || tokens::has_ranges(&tokens, doubts);
        Ok(Self { tokens, features: Features { has_loops, has_ranges }, comments, turnstile })
    }

    fn parse(&self) -> Result<Vec<Statement<'_>>, Diagnostic> {
        syntax::parse(&self.tokens, self.features)
    }
}

/// The kind of mark to leave out, if the text is a pasted list. One that is no formula with its marks
/// leaves no doubt, and only a parse of its own can show that.
fn skipped_mark(text: &str, has_loops: bool, doubts: &mut Doubts) -> Option<Mark> {
    let (mark, written, line) = list_in(text)?;
    let with_marks = Lexed::of(text, None, has_loops, &mut doubts.unheard());
    let is_formula = with_marks.is_ok_and(|lexed| lexed.parse().is_ok());
    let usual = mark == Mark::Number && written.ends_with('.');
    (!is_formula || doubts.decide(Doubt::ListMark, usual, written, || line.place(written)))
        .then_some(mark)
}

fn read(
    text: &str,
    lexed: &Lexed,
    options: &Options,
    doubts: &mut Doubts,
) -> Result<Reading, Diagnostic> {
    let Features { has_loops, has_ranges } = lexed.features;
    let misspelling = lints::misspelt_function(text, &lexed.tokens);
    let statements = lexed.parse().map_err(|error| {
        misspelling.clone().filter(|cause| cause.line() == error.line()).unwrap_or(error)
    })?;
    let Expansion { listed, rules, shown, idle_loops } =
        expand::expand(&statements, options.is_quick)?;
    let rules = convert::paid_rules(rules, doubts);
    let variables = Variables::of(&listed, &rules, has_loops)?;
    let has_counting_rules = rules.iter().any(|rule| rule.tree.is_counting());
    let keeps_rules = options.kept_rules.applies(has_counting_rules);
    let (mut converted, clause_indices) =
        convert::convert(text, &rules, &variables, has_loops, options.is_quick, keeps_rules)?;
    converted.formula.comments = lexed.comments.iter().map(|it| it.1.to_owned()).collect();
    // Even if each of its rules is a clause, a text with ranges is not the list of them.
    converted.is_converted |= has_ranges;

    let mut known = std::mem::take(&mut doubts.warnings);
    known.extend(misspelling.into_iter().chain(lexed.turnstile.clone()));
    let read = lints::Read {
        text,
        tokens: &lexed.tokens,
        statements: &statements,
        has_loops,
        idle_loops: &idle_loops,
        listed: &listed,
        rules: &rules,
        variables: &variables,
    };
    let warnings = read.warnings(known);
    Ok(Reading {
        lists_variables: !listed.is_empty() || has_loops,
        clause_indices,
        has_counting_rules,
        comment_lines: lexed.comments.iter().map(|comment| comment.0).collect(),
        understanding: Some(Understanding::new(variables.uses, shown)),
        ..Reading::new(converted, Notation::Plain, warnings)
    })
}
