//! The errors of reading, and the words for them.

use thiserror::Error;

use super::message::{Diagnostic, quoted, suggesting};
use crate::input::text::Place;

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

impl Problem<'_> {
    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic {
            is_over_limit: matches!(self, Self::OverLimit { .. }),
            ..Diagnostic::new(place, self.to_string())
        }
    }
}
