//! What every view with steps has in common.

/// A move of the transport.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(test, derive(strum::EnumIter))]
pub(crate) enum Step {
    Next,
    Back,
    /// Skips to the next clause. A view without clauses to skip takes one step.
    NextClause,
    /// Skips to the next budget. A view without budgets takes one step.
    NextBudget,
    First,
    Last,
    /// Goes to this place on the scrubber.
    Seek(usize),
}

/// Where the transport stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub place: usize,
    /// The number of places on the scrubber, which in a very long run spans only a part of it.
    pub length: usize,
    pub is_first: bool,
    pub is_last: bool,
    pub detail: Detail,
}

/// Whether there are finer steps between a place on the scrubber and the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Detail {
    Absent,
    /// The finer steps have not been begun, and a slide's remote passes over them.
    Closed,
    Open,
    /// The finer steps have all been taken.
    Finished,
}

impl Position {
    /// The position nearest to `place` on a scrubber that spans all steps, if there are any.
    pub(super) fn within(place: usize, length: usize) -> Option<Self> {
        let place = place.min(length.checked_sub(1)?);
        Some(Self {
            place,
            length,
            is_first: place == 0,
            is_last: place + 1 == length,
            detail: Detail::Absent,
        })
    }

    /// The place that a step leads to from here.
    pub(super) fn after(self, step: Step) -> usize {
        match step {
            Step::Next | Step::NextClause | Step::NextBudget => {
                self.place + usize::from(self.place + 1 < self.length)
            }
            Step::Back => self.place.saturating_sub(1),
            Step::First => 0,
            Step::Last => self.length - 1,
            Step::Seek(place) => place.min(self.length - 1),
        }
    }
}
