//! Runs the solver's inner loops for a moment. A browser optimises only code that has run, and all
//! workers share the result.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::Meter;
use crate::document::Source;
use crate::gallery::{Family, Recipe};
use crate::input::{Notation, write};
use crate::job::{Context, Job, count_of};
use crate::solve::{Solver, Weighing};

const TIME_FOR_EACH: Duration = Duration::from_millis(120);

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct WarmUp;

impl Job for WarmUp {
    type Output = ();

    fn run(&self, context: &Context, _: &dyn Fn(())) -> Option<()> {
        // The first formula is swept as written, and the second goes through every stage of the portfolio.
        let recipes = [
            Recipe { width: 24, k: 2, ..Recipe::new(Family::Interval, 600) },
            Recipe { width: 7, k: 3, shuffled: true, ..Recipe::new(Family::Window, 150) },
        ];
        let meter = || Meter::new(context.budget.with_time(TIME_FOR_EACH));
        for recipe in recipes {
            let parsed = Source::of_text(&write(&recipe.build(), Notation::Dimacs)).parse().ok()?;
            let formula = &parsed.analysis.formula;
            _ = count_of(formula, &[], Weighing::Uniform, meter());
            _ = Solver::new(formula, meter()).optimum(&|_, _| ());
        }
        None
    }
}
