//! Where the user is looking.

use super::definition::Basis;
use super::steps::Step;
use super::views::{ViewId, Views};
use crate::document::{Document, OrderChoice};
use crate::figure::Camera;
use crate::order::{Analysis, Vertex};

/// The view on show, and how the formula is pictured. Nothing here names a vertex.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Screen {
    pub view: ViewId,
    /// The state of every view, whether it is on show or not.
    pub views: Views,
    pub orders: OrderChoice,
    /// Whether the pictures are of the tidy merge and not of the greedy one.
    pub is_tidy: bool,
    /// Whether k and the answers wait to be revealed.
    pub hides_answers: bool,
    /// The part of the main figure that is on show, unless that follows the steps.
    pub camera: Option<Camera>,
}

/// What a link or a slide asks for that has a meaning only once its formula and orders are known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Landing {
    /// The step to go to, from 1.
    pub step: Option<usize>,
    /// The vertex to select, by its place in the orders on screen.
    pub place: Option<Vertex>,
}

/// A document, with where to open it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Bookmark {
    pub document: Document,
    pub screen: Screen,
    pub landing: Landing,
}

impl Screen {
    /// What the view on show is made from.
    pub fn basis(&self) -> Basis {
        self.views.basis(self.view)
    }

    /// Shows whether the formula is an interval bigraph: its intervals, or a minimal obstruction.
    pub fn show_graph_answer(&mut self) {
        self.view = ViewId::Obstructions;
        self.views.obstructions.is_any_order = true;
        self.is_tidy = true;
        self.orders = OrderChoice::Found;
    }
}

impl Landing {
    /// As a `step`, this lies beyond any view's last.
    pub const LAST_STEP: usize = u32::MAX as usize;

    /// The move that leads to the step.
    pub fn first_move(self) -> Option<Step> {
        Some(match self.step? {
            Self::LAST_STEP => Step::Last,
            step => Step::Seek(step.saturating_sub(1)),
        })
    }
}

impl Bookmark {
    /// The first screen of a text.
    pub fn of_text(text: &str) -> Self {
        Self { document: Document::of_text(text), ..Self::default() }
    }

    /// The selected vertex as it is written, given the formula in the orders on screen.
    pub fn selected(&self, shown: &Analysis) -> Option<Vertex> {
        match self.landing.place {
            Some(place) => shown.written(place),
            None => self.document.focus.selected,
        }
    }
}
