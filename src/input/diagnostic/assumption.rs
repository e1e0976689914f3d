//! The warnings of reading, and the words for them.

use thiserror::Error;

use super::message::{Diagnostic, Fix, quoted, suggesting};
use crate::input::text::Place;

/// What was assumed in order to go on.
#[derive(Debug, Error)]
pub(in crate::input) enum Assumption<'text> {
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
    #[error("no `c p show` line follows, so every variable is hidden and the count is 1 or 0")]
    NothingShown,
    #[error("literal {0} has no weight of its own and weighs {1}")]
    OneSignedWeight(i32, &'static str),
    #[error("counts are multiplied by {}, as this line asks", quoted(.0))]
    Multiplied(&'text str),
    #[error("this 0 ends an empty clause, so there is no model; there is no variable 0")]
    LeadingZero,
    #[error("{} is not on the `vars:` line; it was added after the listed variables", quoted(.0))]
    Unlisted(&'text str),
    #[error("{} was read as one name; double quotes or a `vars:` line settle that", quoted(.0))]
    OneName(&'text str),
    #[error("{} is nearly {}, and was read as another variable; double quotes or a `vars:` line settle that", quoted(.0), quoted(.1))]
    NearlyAnother(&'text str, &'text str),
    #[error("{} stands where a connective would, but was read as a variable; write the connective as a sign, or the name in double quotes", quoted(.0))]
    LikeAConnective(&'text str),
    #[error("{} was read as one name, though it may hide a connective; double quotes settle that", quoted(.0))]
    HiddenConnective(&'text str),
    #[error("{} was read as a variable, and not as a number; a count is written exactly(2, a, b, c), and a weight [2]: a", quoted(.0))]
    NumberAsName(&'text str),
    #[error(
        "this space was read as “or”, although the line spells out its other connectives; for a product, write &"
    )]
    SpaceAsOr,
    #[error("{} was read as a variable, since there is no such function; {}", quoted(.0), .1.map_or("double quotes settle that".into(), |known| format!("did you mean `{known}`?")))]
    NotAFunction(&'text str, Option<&'static str>),
    #[error("the argument {} does not occur, so it was not counted; a `vars:` line can add it", quoted(.0))]
    UnusedArgument(&'text str),
    #[error("nothing in this loop depends on {}; an index stands in brackets, as in x[i]", quoted(.0))]
    UnusedIndex(&'text str),
    #[error("the index in {} has no value from `let` or `for`, and was read as part of the name{}", quoted(.0), suggesting(.1, ""))]
    LetterAsIndex(&'text str, Option<&'text str>),
    #[error("{} never runs, so it adds nothing; a range counts upwards, and a condition may never hold", quoted(.0))]
    IdleLoop(&'text str),
    #[error("this line was read as a formula of names; {0}")]
    Attempt(String),
    #[error(
        "this bracket was read as one operand; a list of operands has square brackets, or none"
    )]
    OneOperand,
    #[error("{} was read as a variable; the constants are written true and false", quoted(.0))]
    ConstantAsName(&'text str),
    #[error("{} and {} are nearly alike, and were read as two variables; double quotes or a `vars:` line settle that", quoted(.0), quoted(.1))]
    NearlyAlike(&'text str, &'text str),
    #[error("`|-` was read as “or not”, and not as the turnstile ⊢")]
    OrNot,
    #[error("{} was read as one name; a range counts in a number, as x1..x9 does", quoted(.0))]
    NoRange(&'text str),
    #[error("{} was read as another variable than {}; write an index in one way throughout", quoted(.0), quoted(.1))]
    TwoSpellings(&'text str, &'text str),
    #[error("variable {0} does not occur, so it was not counted; a `vars:` line can add it")]
    MissingNumber(usize),
    #[error("this comma was read as “and”, since not all that it separates are literals")]
    CommaAsAnd,
    #[error(
        "a chain of equivalences was read as (a ↔ b) ↔ c; for “all are equal”, write Equivalent(a, b, c)"
    )]
    ChainOfEquivalences,
    #[error("{} was read as an arrow, which binds less tightly than in Python; brackets settle it", quoted(.0))]
    ShiftAsArrow(&'text str),
    #[error("this line looks like a title but was read as a clause; start it with # if it is one")]
    PossibleTitle,
    #[error("these original numbers are not distinct positive numbers, and were ignored")]
    BrokenNumbering,
    #[error("the input is empty, and was read as the formula with no variables and no clauses")]
    Empty,
    #[error("this looks like a graph, given as {0}, but was read as a formula")]
    LikeAGraph(&'static str),
    #[error("this is no formula, and was read as a graph, given as {0}")]
    OnlyAGraph(&'static str),
    #[error("{} stands beside the two names of an edge, and was ignored; a line gives one edge only", quoted(.0))]
    EdgeData(&'text str),
    #[error("{} was read as one vertex with no edge; put a space or a comma between two names", quoted(.0))]
    LoneVertex(&'text str),
    #[error("this text announces itself as {0}, and was read as that")]
    Announced(&'static str),
    #[error(
        "this line was read as a clause, though it may give the sizes of a hypergraph (hMETIS); a `p cnf` line in its place would settle it"
    )]
    SizesAsClause,
    #[error("{} was read as totals and skipped", quoted(.0))]
    Totals(&'text str),
    #[error("{} was read as an edge, as is every entry that is not 0, blank or NA", quoted(.0))]
    MarkAsEdge(&'text str),
    #[error("the sizes promise {declared} entries but there are {found}; all of these were read")]
    EntryCount { declared: usize, found: usize },
    #[error("these intervals have added edges, which were read as edges like the others")]
    AddedAsEdges,
    #[error("only the first of these {0} graphs was read; `kinterval survey` gives a row for each")]
    FirstGraph(usize),
}

impl Assumption<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic::new(place, self.to_string())
    }
}

/// Warnings, the first of each kind only: a habit that a file shows once, it shows on every line.
#[derive(Default)]
pub(in crate::input) struct Warnings<'text> {
    kinds: Vec<std::mem::Discriminant<Assumption<'text>>>,
    pub list: Vec<Diagnostic>,
}

impl<'text> Warnings<'text> {
    pub fn add(&mut self, assumption: Assumption<'text>, place: impl FnOnce() -> Place) {
        self.add_with_fixes(assumption, place, Vec::new);
    }

    pub fn add_with_fixes(
        &mut self,
        assumption: Assumption<'text>,
        place: impl FnOnce() -> Place,
        fixes: impl FnOnce() -> Vec<Fix>,
    ) {
        let kind = std::mem::discriminant(&assumption);
        if !self.kinds.contains(&kind) {
            self.kinds.push(kind);
            self.list.push(assumption.at(place()).with_fixes(fixes()));
        }
    }
}
