//! Finds a formula's names in the user's own text.

use std::collections::BTreeMap;

use super::{Sentence, Span};
use crate::formula::Formula;
use crate::order::Vertex;
use crate::sorting::map_of;

/// Of a larger formula, only the first names of each side light up.
const MOST_NAMES: usize = 2000;

/// Without backticks these are English, or the paper's symbols.
const ORDINARY_WORDS: [&str; 6] = ["a", "A", "I", "k", "q", "m"];

#[derive(Default)]
pub struct Names(BTreeMap<String, Vertex>);

impl Names {
    pub fn of(formula: &Formula) -> Self {
        let clauses = formula.clause_ids().map(Vertex::Clause).take(MOST_NAMES);
        let vertices = clauses.chain(formula.vars().map(Vertex::Var).take(MOST_NAMES));
        Self(map_of(vertices.map(|vertex| (vertex.name(formula).into_owned(), vertex))))
    }

    pub fn get(&self, name: &str) -> Option<Vertex> {
        self.0.get(name).copied()
    }

    /// Picks the names out of a lecturer's remarks, where some need backticks to count as names.
    pub fn picked_out_of_remarks(&self, text: &str) -> Sentence {
        self.picked_out_of(text, &ORDINARY_WORDS)
    }

    /// Numbers and the `ordinary` words are left as they are, even where they are names.
    pub fn picked_out_of(&self, text: &str, ordinary: &[&str]) -> Sentence {
        let mut spans = Vec::new();
        let mut words = String::new();
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
        for piece in text.split_inclusive(|c| !is_in_name(c)) {
            let (word, rest) = piece.split_at(piece.trim_end_matches(|c| !is_in_name(c)).len());
            match self
                .get(word)
                .filter(|_| !ordinary.contains(&word) && word.parse::<u32>().is_err())
            {
                Some(vertex) => spans.extend([
                    Span::Words(std::mem::replace(&mut words, rest.into())),
                    Span::Name(vertex),
                ]),
                None => words += piece,
            }
        }
        spans.push(Span::Words(words));
        Sentence(spans)
    }
}
