//! Everything that can be wrong with an input, and the words for it.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::doubt::Doubt;
use super::options::GraphForm;
use super::text::{Place, offset_in, with_unix_line_ends};

/// An error or a warning about the input. It displays as `LINE:COLUMN: message`.
#[derive(Clone, Debug, Error, PartialEq, Eq, Serialize, Deserialize)]
#[error("{}:{}: {message}", place.line, place.column)]
pub struct Diagnostic {
    pub(crate) place: Place,
    pub(super) message: String,
    /// Another way to read the text.
    #[serde(default)]
    pub(crate) other_reading: Option<(Doubt, bool)>,
    /// The kind of graph that the text could be read as instead.
    #[serde(default)]
    pub(crate) as_graph: Option<GraphForm>,
    /// Changes to the text that would settle the matter, each on its own.
    #[serde(default)]
    pub(crate) fixes: Vec<Fix>,
    #[serde(default)]
    pub(crate) is_over_limit: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fix {
    pub label: String,
    /// Ascending and apart, in bytes of the text with Unix line ends.
    pub(super) edits: Vec<(Range<usize>, String)>,
}

impl Fix {
    /// Replaces each of these parts of `text`.
    pub(super) fn replacing<'text>(
        text: &'text str,
        parts: impl IntoIterator<Item = &'text str>,
        with: &str,
    ) -> Self {
        let edit = |part: &str| {
            let start = offset_in(text, part) as usize;
            (start..start + part.len(), with.to_owned())
        };
        let mut edits: Vec<_> = parts.into_iter().map(edit).collect();
        edits.dedup();
        Self { label: format!("Write {}", with.trim()), edits }
    }

    /// `None` if the edits do not fit, since `text` is no longer the one that was read.
    pub fn apply(&self, text: &str) -> Option<String> {
        let (text, mut fixed, mut kept) = (with_unix_line_ends(text), String::new(), 0);
        for (range, with) in &self.edits {
            fixed.extend([text.get(kept..range.start)?, with]);
            kept = range.end;
        }
        Some(fixed + text.get(kept..)?)
    }
}

impl Diagnostic {
    pub(super) fn new(place: Place, message: String) -> Self {
        Self {
            place,
            message,
            other_reading: None,
            as_graph: None,
            fixes: Vec::new(),
            is_over_limit: false,
        }
    }

    pub(super) fn offering(self, doubt: Doubt, is_so: bool) -> Self {
        Self { other_reading: Some((doubt, is_so)), ..self }
    }

    pub(super) fn offering_graph(self, form: GraphForm) -> Self {
        Self { as_graph: Some(form), ..self }
    }

    pub(super) fn with_fixes(self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        Self { fixes: fixes.into_iter().collect(), ..self }
    }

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
    let printable = text.chars().take(LONGEST).map(|c| match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    });
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{ellipsis}`", printable.collect::<String>())
}

/// The end of a message that may have a name to suggest.
fn suggesting(nearest: &Option<&str>, otherwise: &str) -> String {
    nearest.map_or(otherwise.into(), |name| format!("; did you mean {}?", quoted(name)))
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

    #[error(
        "this is {0}, which kinterval does not read; it takes CNF, WCNF, propositional formulas, edge lists, matrices, adjacency lists and graph6"
    )]
    ForeignFormat(&'text str),
    #[error("this is no formula, and looks like a table that gives {0}")]
    LikeATable(&'static str),
    #[error(
        "a line here has a name and all its neighbours, as in adjacency lists, and not one edge"
    )]
    ListsAsEdges,
    #[error("in {0}, this line should read {1}")]
    BadLine(&'static str, &'static str),
    #[error("{} should be a number from {} to {}", quoted(.0), .1, .2)]
    OutsideSizes(&'text str, usize, usize),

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
    #[error(
        "literal {0} has a weight outside 0 to 1, so that of its negation cannot be guessed; give both"
    )]
    LoneWeight(i32),
    #[error("this line should read `c MUST MULTIPLY BY F`, with F such as 8, 3/4 or 2**10")]
    NotAMultiplier,
    #[error("a second multiplier; a file has at most one")]
    SecondMultiplier,
    #[error("literal {0} already has another weight")]
    ConflictingWeights(i32),

    #[error("{} has no meaning here; a name with such characters goes in double quotes", quoted(.0))]
    StrayCharacter(&'text str),
    #[error("the LaTeX command {} has no meaning here", quoted(.0))]
    UnknownCommand(&'text str),
    #[error("{} is {}, and only propositional formulas can be read", quoted(.0), .1)]
    NotPropositional(&'text str, &'static str),
    #[error(
        "dots and big operators cannot be filled in; write a range or a loop, as in Or(x1..x9) or Or(x[i] for i in 1..9)"
    )]
    Ellipsis,
    #[error("there is no function {}; did you mean `{}`?", quoted(.0), .1)]
    UnknownFunction(&'text str, &'static str),
    #[error("{} is no number here{}", quoted(.0), suggesting(.1, "; give it a value with `let` above, or with `for`"))]
    UnknownNumber(&'text str, Option<&'text str>),
    #[error("{} is a list here, and a number is needed; an index in square brackets picks one", quoted(.0))]
    NotANumber(&'text str),
    #[error("{} has more indices here than it has levels of lists", quoted(.0))]
    NotAList(&'text str),
    #[error("{} has no element {index}; lists count from 1, and this one has {length}", quoted(.name))]
    OutsideList { name: &'text str, index: i64, length: usize },
    #[error("`len` takes a list")]
    LengthOfNumber,
    #[error("{} is a number; a loop runs through a list, or through a range such as 1..{}", quoted(.0), .0)]
    LoopOverNumber(&'text str),
    #[error("`range` takes one to three numbers, as in Python, and its step cannot be 0")]
    RangeArguments,
    #[error("weights are whole numbers, and {} is none; multiply them all by one factor", quoted(.0))]
    FractionalWeight(&'text str),
    #[error("the weight {} is negative here; weigh the opposite rule instead", quoted(.0))]
    NegativeWeight(&'text str),
    #[error("arguments have commas between them, and a semicolon ends a rule")]
    SemicolonInBrackets,
    #[error("{0}")]
    Attempt(&'text str),
    #[error("this divides by 0")]
    DivisionByZero,
    #[error("this number is too large")]
    Overflow,
    #[error("the two ends of the range {} should be one name that counts upwards in one number, as in x1..x9 or q[2,1]..q[2,8]", quoted(.0))]
    NotARange(&'text str),
    #[error(
        "a range stands among the arguments of a function or the literals of a clause; for “all of these”, write And({0})"
    )]
    MisplacedRange(&'text str),
    #[error("{} is negative here, and a count cannot be", quoted(.0))]
    NegativeBound(&'text str),
    #[error(
        "there are no comparisons; write atmost(2, a, b, c) or atleast(…), and -> for an implication"
    )]
    Comparison,
    #[error("{} followed by {} has no usual grouping; add brackets", quoted(.0), quoted(.1))]
    NeedsBrackets(&'text str, &'text str),
    #[error("{} takes {} argument{}", quoted(.0), .1, if *.1 == 1 { "" } else { "s" })]
    ArgumentCount(&'text str, usize),
    #[error(
        "a hyphen inside a word: put a space before it for a negation, or double quotes around the name"
    )]
    Hyphen,
    #[error(
        "`|-` is the turnstile ⊢, a claim about formulas; write -> to count the cases in which it holds, or | - for “or not”"
    )]
    Turnstile,
    #[error("0 is not a variable; in this notation a clause ends with its line")]
    ZeroAsName,
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("expected {expected}, found {}", if .found.trim().is_empty() { "the end of the line".into() } else { quoted(.found) })]
    Unexpected { expected: &'static str, found: &'text str },
    #[error("{} is listed twice", quoted(.0))]
    ListedTwice(&'text str),

    #[error("this graph is not bipartite: it has the odd cycle {0}")]
    OddCycle(&'text str),
    #[error("expected one edge a line, as two names, but {} follows them; a name with spaces goes in double quotes", quoted(.0))]
    NotAnEdge(&'text str),
    #[error("expected 0 or 1, found {}", quoted(.0))]
    NotABit(&'text str),
    #[error("this row has {found} entries, but the matrix has {width} columns")]
    RowLength { found: usize, width: usize },
    #[error("this is sparse6 or digraph6; `nauty-copyg -g` turns sparse6 into graph6")]
    NotGraph6,
    #[error("{} cannot be part of graph6, which uses the characters from ? to ~", quoted(.0))]
    Graph6Character(&'text str),
    #[error(
        "graph6 for {count} vertices has {needed} characters after that number, but here are {found}"
    )]
    Graph6Length { count: u64, needed: u64, found: usize },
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
    #[error("rows whose {} is 0 or blank were read as no edge", quoted(.0))]
    ZeroAsNoEdge(&'text str),
    #[error("the sizes promise {declared} entries but there are {found}; all of these were read")]
    EntryCount { declared: usize, found: usize },
    #[error("these intervals have added edges, which were read as edges like the others")]
    AddedAsEdges,
    #[error("only the first of these {0} graphs was read; `kinterval survey` gives a row for each")]
    FirstGraph(usize),
}

impl Problem<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic {
            is_over_limit: matches!(self, Self::OverLimit { .. }),
            ..Diagnostic::new(place, self.to_string())
        }
    }
}

impl Assumption<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic::new(place, self.to_string())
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
