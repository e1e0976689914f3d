//! Names made to fit their room, and still told apart.
//!
//! A name loses the prefix that most names share. If it is still too wide it takes two lines, where
//! there is height for that; and otherwise it is shown by its number and as much of its end as fits.
//! The figure's key has the full name of each number.

use std::collections::BTreeMap;

use super::text::{halves, head, tail, text_width};
use crate::formula::{Formula, Prefixes};
use crate::order::Vertex;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    prefixes: Prefixes,
    /// Whether a prefix was left out, of a variable and of a clause.
    has_dropped: [bool; 2],
    numbered: BTreeMap<Vertex, (String, String)>,
}

fn prefix_of(prefixes: &Prefixes, vertex: Vertex) -> &str {
    if vertex.as_var().is_some() { &prefixes.of_vars } else { &prefixes.of_clauses }
}

impl Names {
    pub fn new(prefixes: Prefixes) -> Self {
        Self { prefixes, ..Self::default() }
    }

    /// Without the shared prefix.
    pub fn short(&self, formula: &Formula, vertex: Vertex) -> String {
        let name = vertex.name(formula);
        name.strip_prefix(prefix_of(&self.prefixes, vertex))
            .unwrap_or(&name)
            .chars()
            .take(200)
            .collect()
    }

    /// The width of the longest name at a size of 1, in one line and in two, judged by the first and
    /// last few.
    pub fn longest(
        &self,
        formula: &Formula,
        vertices: impl DoubleEndedIterator<Item = Vertex> + Clone,
    ) -> (f32, f32) {
        let widths = vertices.clone().take(40).chain(vertices.rev().take(10)).map(|vertex| {
            let name = self.short(formula, vertex);
            let whole = text_width(&name, 1.0);
            (
                whole,
                halves(&name).map_or(whole, |lines| {
                    text_width(lines[0], 1.0).max(text_width(lines[1], 1.0))
                }),
            )
        });
        widths.fold((1.0, 1.0), |most, own| (own.0.max(most.0), own.1.max(most.1)))
    }

    /// Empty if not even the number fits.
    pub fn one_line(&mut self, formula: &Formula, vertex: Vertex, size: f32, room: f32) -> String {
        self.lines(formula, vertex, size, room, false).swap_remove(0)
    }

    pub fn lines(
        &mut self,
        formula: &Formula,
        vertex: Vertex,
        size: f32,
        room: f32,
        may_wrap: bool,
    ) -> Vec<String> {
        let (full, name) = (vertex.name(formula), self.short(formula, vertex));
        let fits = |text: &str| text_width(text, size) <= room;
        self.has_dropped[usize::from(vertex.as_var().is_none())] |= name.len() < full.len();
        if fits(&name) {
            return vec![name];
        }
        if let Some(lines) =
            halves(&name).filter(|lines| may_wrap && lines.iter().all(|line| fits(line)))
        {
            return lines.map(String::from).into();
        }
        // x1234 needs no key to be read as 1234.
        let letter = if vertex.as_var().is_some() { 'x' } else { 'c' };
        if let Some(digits) = full.strip_prefix(letter).filter(|rest| rest.parse::<u32>().is_ok()) {
            // Many fonts set all digits equally wide, so 11 needs the room of 20.
            let has_room = fits(&"0".repeat(digits.len()));
            return vec![if has_room { digits.to_owned() } else { String::new() }];
        }
        let number = format!(
            "#{}",
            vertex.as_var().map_or(vertex.index() + 1, |var| formula.original_number(var))
        );
        if !fits(&number) {
            return vec![String::new()];
        }
        self.numbered.insert(vertex, (number.clone(), full.chars().take(200).collect()));
        let beside = room - text_width(&format!("{number} …"), size);
        let worded = |part: &str, text: String| {
            if part.chars().count() >= 3 { text } else { number.clone() }
        };
        if may_wrap && text_width("…mmm", size) <= room {
            let (start, end) =
                (head(&name, size, beside), tail(&name, size, room - text_width("…", size)));
            return vec![worded(start, format!("{number} {start}")), format!("…{end}")];
        }
        let end = tail(&name, size, beside);
        vec![worded(end, format!("{number} …{end}"))]
    }

    /// Each number that stands for a name, with that name.
    pub fn key(&self) -> impl ExactSizeIterator<Item = (Vertex, &str, &str)> {
        self.numbered
            .iter()
            .map(|(&vertex, (number, name))| (vertex, number.as_str(), name.as_str()))
    }

    /// Says which prefixes were left out, if any.
    pub fn remark(&self) -> Option<String> {
        let prefixes =
            [&self.prefixes.of_vars, &self.prefixes.of_clauses].into_iter().zip(self.has_dropped);
        let dropped: Vec<&str> = prefixes
            .filter(|(prefix, is_dropped)| *is_dropped && !prefix.is_empty())
            .map(|(prefix, _)| prefix.as_str())
            .collect();
        (!dropped.is_empty())
            .then(|| format!("Names are shown without a leading {}", dropped.join(" or ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Var;
    use crate::input::parse;

    #[test]
    fn bare_numbers_of_one_length_need_the_same_room() {
        let formula = parse("p cnf 20 0").unwrap().formula;
        let shown = |room| {
            [9, 11, 20].map(|number| {
                let vertex = Vertex::Var(Var::from_index(number - 1));
                Names::default().one_line(&formula, vertex, 10.0, room)
            })
        };
        assert_eq!(shown(11.0), ["9", "", ""]);
        assert_eq!(shown(13.0), ["x9", "11", "20"]);
    }
}
