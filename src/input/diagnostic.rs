//! Everything that can be wrong with an input, and the words for it.

use serde::{Deserialize, Serialize};
use thiserror::Error;

/// A stretch of one line, counted in characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
    pub length: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1, length: 0 };
}

/// An error or a warning about the input. It displays as `LINE:COLUMN: message`.
#[derive(Clone, Debug, Error, PartialEq, Eq, Serialize, Deserialize)]
#[error("{}:{}: {message}", place.line, place.column)]
pub struct Diagnostic {
    pub(crate) place: Place,
    message: String,
}

impl Diagnostic {
    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.place.column
    }

    /// What is wrong, or what was assumed.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// A piece of the user's text, cut short and made safe for a terminal.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{ellipsis}`", printable.collect::<String>())
}

/// Why reading stops.
#[derive(Debug, Error)]
pub(crate) enum Problem<'text> {
    #[error("the input is over the limit of {limit} {what}")]
    OverLimit { limit: usize, what: &'static str },
    #[error("this {0} file is damaged or cut short")]
    DamagedArchive(&'static str),
    #[error("this is a {0} file; save the formula as text (it may be packed as .gz or .xz)")]
    ForeignFile(&'static str),
    #[error("this is not a text file: it has a zero byte here")]
    NotText,
    #[error("the {0} text is damaged here")]
    DamagedText(&'static str),

    #[error("the header should read `p cnf VARIABLES CLAUSES` or `p wcnf VARIABLES CLAUSES [TOP]`")]
    BadHeader,
    #[error("a second header; a file holds one formula")]
    SecondHeader,
    #[error("a clause above the header; move the `p` line to the top")]
    ClauseAboveHeader,
    #[error("expected a literal (a whole number such as 3 or -3) or the closing 0, found {}", quoted(.0))]
    NotALiteral(&'text str),
    #[error("expected a clause's weight (a whole number, 0 or more) or `h`, found {}", quoted(.0))]
    NotAClauseWeight(&'text str),
    #[error("a soft clause's weight must be below 2^63")]
    WeightTooLarge,
    #[error("the weights must add up to less than 2^64 − 1")]
    WeightSumTooLarge,
    #[error("expected a weight such as 0.3, 3e-2 or 1/3, found {}", quoted(.0))]
    NotALiteralWeight(&'text str),
    #[error("this line should read `{0}`")]
    BadDirective(&'static str),
    #[error("literal {0} already has another weight")]
    ConflictingWeights(i32),
    #[error(
        "this line asks for a projected count, which kinterval does not do; --plain counts all models, and --weighted weighs them"
    )]
    Projection,

    #[error("{} has no meaning here; a name with such characters goes in double quotes", quoted(.0))]
    StrayCharacter(&'text str),
    #[error("{} is not part of CNF; write clauses with ∨, ∧ and ¬ only", quoted(.0))]
    ForeignOperator(&'text str),
    #[error(
        "a hyphen inside a word: put a space before it for a negation, or double quotes around the name"
    )]
    Hyphen,
    #[error("0 is not a variable; in this notation a clause ends with its line")]
    ZeroAsName,
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("expected {expected}, found {}", if .found.trim().is_empty() { "the end of the line".into() } else { quoted(.found) })]
    Unexpected { expected: &'static str, found: &'text str },
    #[error(
        "not in CNF: this ∧ stands inside a clause; write an ∧ of clauses, such as (a ∨ c) ∧ (b ∨ c)"
    )]
    AndInsideClause,
    #[error("not in CNF: ¬ applies to one variable only; move it inside the brackets")]
    NegatedGroup,
    #[error("a label names one clause; start the next clause on a new line")]
    LabelledGroup,
    #[error("{} is listed twice", quoted(.0))]
    ListedTwice(&'text str),
}

/// What was assumed in order to go on.
#[derive(Debug, Error)]
pub(super) enum Assumption<'text> {
    #[error(
        "the file is not UTF-8, so it was read as Windows-1252; if this character looks wrong, save the file as UTF-8"
    )]
    LegacyEncoding,
    #[error("{} was read as a title and skipped", quoted(.0))]
    Title(&'text str),
    #[error(
        "there is no `p` line, so this was read as CNF; a `p cnf` or `p wcnf` header would settle it"
    )]
    HeaderlessCnf,
    #[error("there is no `p` line, so this was read as WCNF, with a weight before each clause")]
    HeaderlessWcnf,
    #[error("the header declares {declared} clauses but there are {found}; all of these were read")]
    ClauseCount { declared: usize, found: usize },
    #[error(
        "variable {number} is above the {declared} that the header declares; the formula was widened"
    )]
    VariableAboveHeader { number: usize, declared: usize },
    #[error("the last clause has no closing 0; it was read as it stands")]
    LastZeroMissing,
    #[error("this clause has no closing 0; each line was read as one clause")]
    OneClauseALine,
    #[error("this line has no closing 0, so its clause runs on into the next line")]
    ClauseRunsOn,
    #[error("a lone 0 after the last declared clause was not read as an empty clause")]
    LoneZero,
    #[error("the numbers after the last declared clause cannot be clauses and were ignored")]
    StrayNumbers,
    #[error("`c t {0}` names the task, so this line was ignored")]
    OutsideTask(&'static str),
    #[error("literal {0} has no weight of its own and weighs 1")]
    OneSignedWeight(i32),
    #[error("{} is not on the `vars:` line; it was added after the listed variables", quoted(.0))]
    Unlisted(&'text str),
    #[error("`v` was read as a variable; for “or”, write ∨ or |")]
    LetterV,
    #[error(
        "this accent is a character of its own, while others are not; names that look alike may differ"
    )]
    MixedAccents,
    #[error("this line looks like a title but was read as a clause; start it with # if it is one")]
    PossibleTitle,
    #[error("these original numbers are not distinct positive numbers, and were ignored")]
    BrokenNumbering,
    #[error("the input is empty, and was read as the formula with no variables and no clauses")]
    Empty,
}

impl Problem<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic { place, message: self.to_string() }
    }
}

impl Assumption<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic { place, message: self.to_string() }
    }
}

/// Warnings, the first of each kind only: a habit that a file shows once, it shows on every line.
#[derive(Default)]
pub(super) struct Warnings<'text> {
    kinds: Vec<std::mem::Discriminant<Assumption<'text>>>,
    pub list: Vec<Diagnostic>,
}

impl<'text> Warnings<'text> {
    pub fn add(&mut self, assumption: Assumption<'text>, place: impl FnOnce() -> Place) {
        let kind = std::mem::discriminant(&assumption);
        if !self.kinds.contains(&kind) {
            self.kinds.push(kind);
            self.list.push(assumption.at(place()));
        }
    }
}
