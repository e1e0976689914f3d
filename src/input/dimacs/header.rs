//! The `p` line.

use super::outline::dialect_named;
use crate::input::text::Line;
use crate::input::weights::whole_number;
use crate::input::{Diagnostic, Dialect, Place, Problem, limits};

#[derive(Clone, Copy)]
pub struct Header {
    pub place: Place,
    pub dialect: Dialect,
    pub vars: usize,
    pub clauses: usize,
    /// Weights from this one up are hard.
    pub top: Option<i128>,
}

impl Header {
    pub fn parse(line: Line) -> Result<Self, Diagnostic> {
        let place = line.whole();
        let malformed = || Problem::BadHeader.at(place);
        let mut words = line.words().skip(1);
        let dialect = words.next().and_then(dialect_named).ok_or_else(malformed)?;
        let mut numbers = Vec::new();
        for word in words.take(4) {
            let number = whole_number(word).filter(|&number| number >= 0);
            numbers.push((number.ok_or_else(|| Problem::BadHeader.at(line.place(word)))?, word));
        }
        let bounded = |(number, word): (i128, &str), limit, what| {
            let number = usize::try_from(number).unwrap_or(usize::MAX);
            limits::check(number, limit, what, line.place(word)).map(|()| number)
        };
        let (vars, clauses, top) = match (dialect, &numbers[..]) {
            (_, &[vars, clauses]) => (vars, clauses, None),
            (Dialect::Wcnf, &[vars, clauses, (top, _)]) => (vars, clauses, Some(top)),
            // The third number says how many variables are shown.
            (Dialect::Cnf, &[vars, clauses, _]) => (vars, clauses, None),
            _ => return Err(malformed()),
        };
        let vars = bounded(vars, limits::VARIABLES, "variables")?;
        let clauses = bounded(clauses, limits::CLAUSES, "clauses")?;
        Ok(Self { place, dialect, vars, clauses, top })
    }
}
