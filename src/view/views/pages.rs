//! The views that are text or lists, and have no steps.

use std::convert::Infallible;

use serde::{Deserialize, Serialize};

use crate::document::{Change, Focus};
use crate::figure::{AtlasFigure, Drawing};
use crate::gallery::{Family, Recipe};
use crate::view::definition::{Basis, NoFigure, View};
use crate::view::subject::Subject;

/// A page with no state.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Page;

impl View for Page {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }
}

/// The small graphs that no bars fit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Atlas;

impl View for Atlas {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }

    fn drawing(&self, _: Subject) -> Result<Drawing, NoFigure> {
        Ok(AtlasFigure.into())
    }
}

/// Which of the project's own proofs is on show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Proof {
    #[default]
    OneSide,
    Hardness,
}

impl View for Proof {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }
}

/// The examples, and the generator with its dials.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gallery {
    recipe: Recipe,
}

impl Gallery {
    pub const MOST_VARIABLES: usize = 10_000;
    pub const MOST_HOLES: usize = 4;

    /// The largest width that the generator offers for a family.
    pub fn widest(family: Family) -> usize {
        if family == Family::Parity { 6 } else { 30 }
    }

    /// The generator with each dial as near to the recipe as it goes.
    pub fn new(recipe: Recipe) -> Self {
        let recipe = Recipe {
            size: recipe.size.clamp(5, Self::MOST_VARIABLES),
            width: recipe.width.clamp(2, Self::widest(recipe.family)),
            k: recipe.k.min(Self::MOST_HOLES),
            heaviest: recipe.heaviest.map(|_| 100),
            ..recipe
        };
        Self { recipe }
    }

    pub fn recipe(self) -> Recipe {
        self.recipe
    }
}

impl Default for Gallery {
    fn default() -> Self {
        Self::new(Recipe { width: 5, k: 1, ..Recipe::new(Family::Interval, 30) })
    }
}

impl View for Gallery {
    type Message = Recipe;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }

    fn update(&mut self, _: Subject, _: &mut Focus, recipe: Recipe) -> Option<Change> {
        *self = Self::new(recipe);
        None
    }
}
