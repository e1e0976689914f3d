//! The parts of a figure that can be pointed at.

use super::geometry::Area;
use crate::formula::{ClauseId, Var};
use crate::order::{Grip, Vertex};
use crate::solve::Cell;

/// What a part of a figure stands for when it is pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Vertex(Vertex),
    /// A vertex that can be dragged to another place in its order.
    Handle(Vertex),
    /// A clause that can be dragged to another slot.
    Token(ClauseId),
    /// A part of a bar that can be moved along its line.
    Bar(Vertex, Grip),
    Slot(usize),
    /// An obstruction's last variable, which can be dragged through the cases of the proof.
    Loose(Var),
    Case(usize),
    /// The obstructions that lack this edge, with the index of the next one to show.
    Lacking(ClauseId, Var, usize),
    /// A cell of the incidence matrix.
    Entry(ClauseId, Var),
    Weight(ClauseId),
    /// A missing edge that can be added.
    Gap(ClauseId, Var),
    Cell(Cell),
    Cut(usize),
    /// The place in the ordering at which this clause stands.
    Place(ClauseId),
}

impl Target {
    pub fn vertex(self) -> Option<Vertex> {
        match self {
            Self::Vertex(vertex) | Self::Handle(vertex) | Self::Bar(vertex, _) => Some(vertex),
            Self::Token(clause)
            | Self::Place(clause)
            | Self::Weight(clause)
            | Self::Entry(clause, _) => Some(Vertex::Clause(clause)),
            Self::Loose(var) => Some(Vertex::Var(var)),
            Self::Case(_)
            | Self::Lacking(..)
            | Self::Slot(_)
            | Self::Gap(..)
            | Self::Cell(_)
            | Self::Cut(_) => None,
        }
    }

    pub fn is_draggable(self) -> bool {
        matches!(self, Self::Handle(_) | Self::Token(_) | Self::Loose(_) | Self::Bar(..))
    }

    pub fn drops_on(self, other: Self) -> bool {
        match (self, other) {
            (Self::Handle(moved), Self::Handle(onto)) => {
                moved.as_var().is_some() == onto.as_var().is_some()
            }
            (Self::Token(_), Self::Slot(_)) | (Self::Loose(_), Self::Case(_)) => true,
            _ => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub area: Area,
    pub target: Target,
}
