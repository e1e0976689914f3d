//! The certificate of a lower bound, in words and as a file.

use super::{Sentence, counted, grouped, say, worded};
use crate::formula::Formula;
use crate::input::plain_name;
use crate::order::{CheckedMinor, Vertex};

/// Why the minor proves its bound.
pub fn minor_argument(minor: &CheckedMinor, formula: &Formula) -> String {
    let degree = minor.least_degree();
    let most = minor.most_vars();
    let argument = format!(
        "Take only the clauses of at most {}. They connect each of these {} of variables, and join it to at least {} of the others. So in any orders one of those clauses overlaps {} or more, and needs at least {} − {} = {}.",
        counted(most, "variable"),
        counted(minor.sets().len(), "disjoint set"),
        grouped(degree),
        counted(degree + 1, "variable"),
        grouped(degree + 1),
        grouped(most),
        counted(minor.bound(), "added edge")
    );
    worded(formula, &argument)
}

/// The argument, and then one set a line.
pub fn minor_file(minor: &CheckedMinor, formula: &Formula) -> String {
    let mut text = format!("# {}\n", minor_argument(minor, formula));
    for set in minor.sets().iter() {
        let names = set.iter().map(|&var| plain_name(&formula.var_name(var)).to_string());
        text += &Vec::from_iter(names).join(" ");
        text.push('\n');
    }
    text
}

/// What was refuted on an excerpt, whose vertices are those of the written formula.
pub fn excerpt_argument(vertices: &[Vertex], bound: usize) -> Sentence {
    let mut sentence = say!(
        "An exact search has shown that no orders of these {} vertices alone have k = {}, and further vertices cannot help: ",
        vertices.len(),
        bound - 1
    );
    for (place, &vertex) in vertices.iter().enumerate() {
        sentence.0.extend(say!(if place + 1 < vertices.len() { "{}, " } else { "{}." }, vertex).0);
    }
    sentence
}
