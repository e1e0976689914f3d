//! The tables of the dynamic program.

use crate::figure::camera::Camera;
use crate::figure::draw::{chart, table};
use crate::figure::drawing::Figure;
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::narration::{Sentence, say, short_number};
use crate::order::{Analysis, MergeKind};
use crate::solve::{CutPicture, PsValues};

/// This figure shows the table at one cut.
#[derive(Clone, Debug, PartialEq)]
pub struct TableFigure {
    pub analysis: Shared<Analysis>,
    pub picture: Shared<CutPicture>,
    /// The chosen cell shows a question mark in place of its value.
    pub hides_value: bool,
    pub shows_sources: bool,
}

impl Figure for TableFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let content = table::Content {
            analysis: &self.analysis,
            picture: &self.picture,
            hides_value: self.hides_value,
            shows_sources: self.shows_sources,
        };
        table::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Cell(cell) = target else { return None };
        let value = if self.hides_value && cell == self.picture.chosen {
            "?".into()
        } else {
            short_number(self.picture.table.value(cell)?)
        };
        Some(say!("Row {}, column {}: {}", cell.row + 1, cell.column + 1, value))
    }

    /// The strip of vertices is only the table's context, and would dwarf it at full length.
    fn is_overview(&self) -> bool {
        true
    }
}

/// This figure shows the size of the table at every cut.
#[derive(Clone, Debug, PartialEq)]
pub struct ChartFigure {
    pub analysis: Shared<Analysis>,
    pub values: Shared<PsValues>,
    pub cut: usize,
}

impl Figure for ChartFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let formula = &self.analysis.formula;
        // The solver's own ordering has a k that is not the one beside its orders.
        let has_bound = !formula.has_rules() && self.analysis.merge_kind != MergeKind::Given;
        let bound = has_bound.then(|| (formula.clause_count(), self.analysis.k_of_ordering()));
        chart::draw(scene, &self.values, bound, self.cut, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Cut(cut) = target else { return None };
        let (rows, columns) = self.values.0[cut];
        Some(say!("Cut {}: {} × {}", cut, rows as usize, columns as usize))
    }
}
