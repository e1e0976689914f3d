//! The most that an input may hold. A size, or a count in a header, is checked before memory is
//! spent on it; the rest while reading.

use super::{Diagnostic, Place, Problem};

/// Of a file, both before and after unpacking.
pub const TEXT_BYTES: usize = 256 << 20;
/// The plain notation is for people, and takes more memory to read.
pub const PLAIN_BYTES: usize = 32 << 20;
pub const VARIABLES: usize = 5_000_000;
/// In Cachet's dialect, which gives every variable a weight.
pub const CACHET_VARIABLES: usize = 500_000;
/// On one side of a graph whose header gives its size, since each vertex gets a name.
pub const DECLARED_VERTICES: usize = 1_000_000;
pub const CLAUSES: usize = 20_000_000;
pub const LITERALS: usize = 50_000_000;
/// In graph6 and among intervals, where the size of the text does not bound them enough.
pub const IMPLIED_EDGES: usize = 10_000_000;
/// Made in converting to CNF.
pub const HELPERS: usize = 1_000_000;
/// What a conversion may give without holding up a frame for long.
pub const QUICK_LITERALS: usize = 20_000;
/// What ranges and loops may come to when they are written out, and what may without a pause.
pub const WRITTEN_OUT_BYTES: [usize; 2] = [16 << 20, 40_000];
/// The same for the heads of loops, each counted once for every value that it tries.
pub const TRIED_BYTES: [usize; 2] = [32 << 20, 400_000];
/// Of `let` and `for`, at one place in the text.
pub const NAMED_NUMBERS: usize = 100;
pub const MULTIPLIER_DIGITS: usize = 100_000;
/// Of brackets and of if-then in the plain notation.
pub const NESTING: usize = 100;
/// The largest exponent of a literal's weight.
pub const WEIGHT_EXPONENT: usize = 1000;
/// Comments beyond these are read past, but not carried into a rewritten text.
pub const KEPT_COMMENTS: usize = 100_000;

pub fn check(
    count: usize,
    limit: usize,
    what: &'static str,
    place: Place,
) -> Result<(), Diagnostic> {
    if count > limit { Err(Problem::OverLimit { limit, what }.at(place)) } else { Ok(()) }
}
