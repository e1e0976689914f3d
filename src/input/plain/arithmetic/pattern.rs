//! A name with indices, as the pieces that each pass of a loop puts together.

use std::fmt::Write;

use super::evaluate::Scope;
use super::parse::{Reader, leading_word};
use super::tree::Number;
use crate::input::Problem;

/// How a character changes the number of open brackets.
fn opens(character: char) -> i32 {
    i32::from("([{".contains(character)) - i32::from(")]}".contains(character))
}

/// Where the bracket that starts the text is closed.
pub fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.find(|character| {
        depth += opens(character);
        depth == 0
    })
}

/// Cuts at the commas that stand in no bracket.
fn split_indices(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |character| {
        depth += opens(character);
        character == ',' && depth == 0
    })
}

#[derive(Clone, Debug)]
enum Piece<'name> {
    Text(&'name str),
    Value(Number<'name>),
}

#[derive(Debug, Default)]
pub struct Pattern<'name> {
    /// The name; or, for a range, the names at its two ends.
    ends: [Vec<Piece<'name>>; 2],
    /// The indices that are words and name no number, as in `on[monday]`. They stay as they are.
    pub words: Vec<&'name str>,
}

impl<'name> Pattern<'name> {
    /// The indices are those of `x[i+1]`, `p(i,j)`, `x_{i+1}` and `x_i`. A range is `x[i]..x[j]` or
    /// `x[i..j]`. `numbers` are the names that have a value here.
    pub fn of(name: &'name str, numbers: &[&str]) -> Result<Self, Problem<'name>> {
        let mut pattern = Self::default();
        let mut rest = name;
        let mut sides = 0..2;
        let mut is_range = false;
        while let Some(first) = rest.chars().next() {
            let mut length = first.len_utf8();
            let word = rest.strip_prefix('_').map_or("", leading_word);
            let word = word.split('_').next().unwrap_or_default();
            let mut pieces = vec![Piece::Text(&rest[..length])];
            if rest.starts_with("..") && !is_range {
                is_range = true;
                sides = 1..2;
                length = 2;
                pieces.clear();
                pattern.ends[1].clear();
            } else if first == '_' && numbers.contains(&word) {
                pieces.push(Piece::Value(Number::Name(word)));
                length += word.len();
            } else if let Some(close) = closing_bracket(rest).filter(|&close| close > 0) {
                // Braces only group, as in LaTeX.
                let is_grouping = first == '{' && !name[..name.len() - rest.len()].ends_with('^');
                let bracket = |text| Piece::Text(if is_grouping { "" } else { text });
                let inside = &rest[1..close];
                is_range |= inside.contains("..");
                for side in sides.clone() {
                    pattern.ends[side].push(bracket(&rest[..1]));
                    pattern.add_indices(inside, side, numbers)?;
                }
                pieces = vec![bracket(&rest[close..=close])];
                length = close + 1;
            }
            for end in &mut pattern.ends[sides.clone()] {
                end.extend_from_slice(&pieces);
            }
            rest = &rest[length..];
        }
        Ok(pattern)
    }

    fn add_indices(
        &mut self,
        inside: &'name str,
        side: usize,
        numbers: &[&str],
    ) -> Result<(), Problem<'name>> {
        for (place, index) in split_indices(inside).enumerate() {
            let index = index.split_once("..").map_or(index, |ends| [ends.0, ends.1][side]).trim();
            let is_word =
                !index.is_empty() && index.chars().all(|c| c.is_alphanumeric() || c == '_');
            let piece = if is_word && !numbers.contains(&index) {
                self.words.push(index);
                Piece::Text(index)
            } else {
                Piece::Value(Reader::whole(index).map_err(|fault| fault.0)?)
            };
            self.ends[side].extend((place > 0).then_some(Piece::Text(",")));
            self.ends[side].push(piece);
        }
        Ok(())
    }

    /// The name, or the first name of a range.
    pub fn first(&self, scope: &Scope<'name>) -> Result<String, Problem<'name>> {
        filled(&self.ends[0], scope)
    }

    /// The last name of a range.
    pub fn last(&self, scope: &Scope<'name>) -> Result<String, Problem<'name>> {
        filled(&self.ends[1], scope)
    }
}

fn filled<'name>(pieces: &[Piece<'name>], scope: &Scope<'name>) -> Result<String, Problem<'name>> {
    let mut name = String::new();
    for piece in pieces {
        match piece {
            Piece::Text(text) => name.push_str(text),
            Piece::Value(number) => {
                let value = number.number(scope).map_err(|fault| fault.0)?;
                write!(name, "{value}").expect("a string takes any write");
            }
        }
    }
    Ok(name)
}
