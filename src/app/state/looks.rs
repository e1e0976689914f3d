//! The orders that the formula is looked at in.
//!
//! Invariant: everything in `Looks` is about the formula in `last_read`, and `shown` is that formula
//! under `look`. Choosing orders changes neither the text nor the answers.

use std::rc::Rc;

use crate::figure::Shared;
use crate::order::{Analysis, Look, Orders};
use crate::solve::Task;
use crate::view::{Found, Need, Swept};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    Unfinished,
    Stopped,
    Finished,
}

/// How a text came to be read, where that may choose its orders and its view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// It was typed over a formula whose orders were good.
    Typed,
    /// It is one of the gallery's, or was generated.
    Example,
    /// It came from a file, or was pasted in the place of another.
    Opened,
}

#[derive(Clone)]
pub struct Looks {
    pub by_vars: Option<Rc<Orders>>,
    pub(super) solver: Option<(Task, Rc<Orders>)>,
    pub found: Option<Shared<Found>>,
    pub search: Search,
    pub look: Look,
    pub shown: Shared<Analysis>,
    /// With the analysis and the need that it was found for.
    pub(super) swept: Option<(Shared<Analysis>, Need, Shared<Swept>)>,
}

impl Looks {
    pub(super) fn new(written: Shared<Analysis>) -> Self {
        let (search, look) = (Search::Unfinished, Look::default());
        Self { by_vars: None, solver: None, found: None, search, look, shown: written, swept: None }
    }

    /// For another reading of the text. What a search found stays if the graph is the same.
    pub(super) fn after_reading(&self, before: &Analysis, written: Shared<Analysis>) -> Self {
        if before.graph != written.graph {
            return Self::new(written);
        }
        let (by_vars, found) = (self.by_vars.clone(), self.found.clone());
        Self { by_vars, found, search: self.search, ..Self::new(written) }
    }
}
