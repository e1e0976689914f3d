//! All that a view may know: a formula, what points into it, and what has been computed about it.

use super::memo::Memo;
use super::reading::Reading;
use crate::document::{Annotations, Arrangement, Focus, PartitionInput, Source};
use crate::figure::Shared;
use crate::formula::ClauseId;
use crate::job::{Counted, Results};
use crate::order::{Analysis, Look, Vertex};

/// What a viewer may be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Disclosure {
    /// Whether k and the answers wait to be revealed.
    pub hides_answers: bool,
    /// Whether the worked solution of an exercise is withheld.
    pub hides_solution: bool,
}

/// The text's rules are on screen, and not their CNF.
pub(crate) struct NeedsClauses;

#[derive(Clone, Copy)]
pub(crate) struct Subject<'workspace> {
    pub reading: &'workspace Reading,
    /// The formula in the orders on screen.
    pub shown: &'workspace Shared<Analysis>,
    /// How `shown` is made, or `None` while it is not yet in the orders that are chosen.
    pub look: Option<&'workspace Look>,
    pub arrangement: &'workspace Arrangement,
    /// These two name only vertices that the formula has.
    pub annotations: &'workspace Annotations,
    pub focus: &'workspace Focus,
    /// The selected vertex, as it is written. A companion is drawn without one.
    pub selected: Option<Vertex>,
    pub partition: &'workspace PartitionInput,
    pub results: &'workspace Results,
    pub memo: &'workspace Memo,
    pub disclosure: Disclosure,
    /// Whether the figure can be handled, and so shows where.
    pub is_interactive: bool,
}

impl<'workspace> Subject<'workspace> {
    /// The text that the formula was read from.
    pub fn source(self) -> Source {
        self.reading.source.clone()
    }

    /// The formula in the orders of its text.
    pub fn written(self) -> &'workspace Shared<Analysis> {
        &self.reading.written
    }

    /// Fails for a figure that is about clauses, while the text's rules are on screen.
    pub fn require_clauses(self) -> Result<(), NeedsClauses> {
        if self.written().formula.has_rules() { Err(NeedsClauses) } else { Ok(()) }
    }

    /// The formula as its models are counted.
    pub fn counted(self) -> Counted {
        Counted { source: self.source(), flipped: self.annotations.flipped.clone() }
    }

    /// `analysis`, which is the formula in some orders, with the variables that the user has hidden.
    pub fn projected(self, analysis: &Shared<Analysis>) -> Shared<Analysis> {
        let flipped = &self.annotations.flipped;
        if flipped.is_empty() {
            return analysis.clone();
        }
        self.memo.get((analysis.clone(), flipped.clone()), || {
            let own = flipped.iter().filter_map(|&var| analysis.shown(Vertex::Var(var))?.as_var());
            let mut projected = Analysis::clone(analysis);
            projected.formula.flip_visibility(own);
            projected
        })
    }

    /// The selected vertex in the orders on screen.
    pub fn selected_on_screen(self) -> Option<Vertex> {
        self.shown.shown(self.selected?)
    }

    /// The selected clause in the orders on screen.
    pub fn selected_clause(self) -> Option<ClauseId> {
        self.selected_on_screen()?.as_clause()
    }

    /// The same subject with another selection.
    pub fn selecting(self, selected: Option<Vertex>) -> Self {
        Self { selected, ..self }
    }
}
