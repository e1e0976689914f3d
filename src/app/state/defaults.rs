//! What a link leaves open, and the range of each control, whatever a link says.

use crate::gallery::exercise::Kind;
use crate::gallery::partition::Construction;
use crate::gallery::{Exercise, Recipe};
use crate::gallery::{Family, csp};
use crate::link::{Csp, Screen, Work};

pub const MOST_VARIABLES: usize = 10_000;
pub const MOST_DROPPED: usize = 4;

pub fn widest(family: Family) -> usize {
    if family == Family::Parity { 6 } else { 30 }
}

impl Work {
    pub fn numbers_or_default(&self, construction: Construction) -> &str {
        self.numbers.as_deref().unwrap_or(match construction {
            Construction::Printed => "2 2 3 2 3 2",
            Construction::Repaired => "2 2",
        })
    }
}

impl Screen {
    /// Whether the editor and the results are left out.
    pub fn is_bare(&self) -> bool {
        self.present || self.embed
    }

    pub fn csp_or_default(&self) -> Csp {
        let Csp { variables, completed } =
            self.csp.unwrap_or(Csp { variables: 4, completed: false });
        Csp { variables: variables.clamp(*csp::SIZES.start(), *csp::SIZES.end()), completed }
    }

    pub fn recipe_or_default(&self) -> Recipe {
        let recipe =
            self.recipe.unwrap_or(Recipe { width: 5, k: 1, ..Recipe::new(Family::Interval, 30) });
        let (size, width) =
            (recipe.size.clamp(5, MOST_VARIABLES), recipe.width.clamp(2, widest(recipe.family)));
        Recipe {
            size,
            width,
            k: recipe.k.min(MOST_DROPPED),
            heaviest: recipe.heaviest.map(|_| 100),
            ..recipe
        }
    }

    pub fn exercise_or_default(&self) -> Exercise {
        self.exercise.clone().unwrap_or(Exercise::new(Kind::Obstruction, 1))
    }
}
