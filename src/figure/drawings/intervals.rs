//! The interval representation.

use super::entries::{ADDED_EDGE, CLAUSE, VARIABLE, with_repairs};
use crate::figure::camera::Camera;
use crate::figure::draw::intervals::{self, Content};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::formula::{ClauseId, Var};
use crate::gallery::expansion::Overview;
use crate::order::{Analysis, ChosenMerge};

/// This figure shows each vertex as a bar, so that the bars of an edge overlap.
#[derive(Clone, Debug, PartialEq)]
pub struct IntervalFigure {
    pub analysis: Shared<Analysis>,
    pub bars: IntervalBars,
    pub accent: IntervalAccent,
}

/// The bars come from one of these sources.
#[derive(Clone, Debug, PartialEq)]
pub enum IntervalBars {
    /// The bars are those of the analysis's merge.
    Computed,
    /// The bars are those of another merge of the same orders.
    Chosen(Shared<ChosenMerge>),
    /// The clause bars are the copies that the expansion makes.
    Expanded(Shared<Overview>),
}

/// The accent says which bars stand out.
#[derive(Clone, Debug, PartialEq)]
pub enum IntervalAccent {
    None,
    /// This clause stands out, and is kept in view.
    Clause(ClauseId),
    /// The bars that this cut crosses stand out.
    Cut(usize),
    /// These variables, in ascending order, are the numbers of a reduction.
    Vars(Vec<Var>),
}

impl IntervalFigure {
    /// The figure shows the analysis's own merge, with no accent.
    pub fn of(analysis: Shared<Analysis>) -> Self {
        Self { analysis, bars: IntervalBars::Computed, accent: IntervalAccent::None }
    }
}

impl Figure for IntervalFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let plain = match &self.bars {
            IntervalBars::Computed => Content::of(&self.analysis, None),
            IntervalBars::Chosen(merge) => Content::of(&self.analysis, Some(merge)),
            IntervalBars::Expanded(overview) => Content {
                intervals: &overview.intervals,
                added: None,
                origins: Some(&overview.origins),
                ..Content::of(&self.analysis, None)
            },
        };
        let content = match &self.accent {
            IntervalAccent::None => plain,
            IntervalAccent::Clause(clause) => Content { selected: Some(*clause), ..plain },
            IntervalAccent::Cut(cut) => Content { cut: Some(*cut), added: None, ..plain },
            IntervalAccent::Vars(strong) => Content { strong, ..plain },
        };
        intervals::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        match (&self.bars, &self.accent) {
            (IntervalBars::Expanded(_), _) | (_, IntervalAccent::Cut(_)) => vec![VARIABLE, CLAUSE],
            (_, IntervalAccent::Vars(_)) => {
                vec![(Swatch::Var, "frame"), (Swatch::StrongVar, "number"), CLAUSE, ADDED_EDGE]
            }
            _ => with_repairs(vec![VARIABLE, CLAUSE, ADDED_EDGE], &self.analysis, Swatch::OwnEdge),
        }
    }

    fn stands_apart(&self) -> bool {
        matches!(self.accent, IntervalAccent::Vars(_))
    }

    fn least_export_height(&self, _width: f32) -> f32 {
        if self.stands_apart() || matches!(self.bars, IntervalBars::Expanded(_)) {
            return 0.0;
        }
        let lanes = self.analysis.intervals.vars.count + self.analysis.intervals.clauses.count;
        14.0 * lanes as f32 + 40.0
    }
}
