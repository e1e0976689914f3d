//! A line of cars under a sliding rule: all lines to try, beside a table that stays small.

use std::convert::Infallible;

use crate::document::Focus;
use crate::figure::{CarsFigure, Drawing};
use crate::gallery::cars::{FEWEST_CARS, MOST_CARS};
use crate::view::definition::{Basis, NoFigure, View};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cars {
    /// The number of cars beyond the fewest. Each step adds one.
    pub added: usize,
}

impl Cars {
    pub fn count(self) -> usize {
        self.added.saturating_add(FEWEST_CARS).min(MOST_CARS)
    }
}

impl View for Cars {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }

    fn drawing(&self, _: Subject) -> Result<Drawing, NoFigure> {
        Ok(CarsFigure { count: self.count() }.into())
    }

    fn position(&self, _: Subject) -> Option<Position> {
        Position::within(self.added, MOST_CARS - FEWEST_CARS + 1)
    }

    fn step(&mut self, _: Subject, _: &mut Focus, _: Step, place: usize) {
        self.added = place;
    }

    fn rewind(&mut self) {
        self.added = 0;
    }
}
