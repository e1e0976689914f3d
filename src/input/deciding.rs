//! Decides each doubt that a reader meets, and keeps the warnings that say so.

use super::diagnostic::{Diagnostic, quoted};
use super::doubt::{Choices, Doubt};
use super::text::Place;

pub(super) struct Doubts<'choices> {
    choices: &'choices Choices,
    pub warnings: Vec<Diagnostic>,
    /// The doubts about a table that have come up, with their readings.
    pub settled: Choices,
}

impl<'choices> Doubts<'choices> {
    pub fn new(choices: &'choices Choices) -> Self {
        Self { choices, warnings: Vec::new(), settled: Choices::new() }
    }

    /// The user's choice, or else `usual`. Only the first text that is read in each way gets a warning.
    pub fn decide(
        &mut self,
        doubt: Doubt,
        usual: bool,
        text: &str,
        place: impl FnOnce() -> Place,
    ) -> bool {
        let is_so = self.choices.get(&doubt).copied().unwrap_or(usual);
        let other = Some((doubt, !is_so));
        if self.warnings.iter().all(|warning| warning.other_reading != other) {
            let message = format!(
                "{} was read as {}; {}",
                quoted(text),
                doubt.reading(is_so),
                doubt.advice()
            );
            self.warnings.push(Diagnostic::new(place(), message).offering(doubt, !is_so));
        }
        is_so
    }

    /// The same for a doubt about a table. The user's own choice needs no warning, and nor does a reading
    /// that is evident, which has no `doubted` text.
    pub fn settle(&mut self, doubt: Doubt, usual: bool, doubted: Option<(&str, Place)>) -> bool {
        let is_so = match (self.choice(doubt), doubted) {
            (Some(is_so), _) => is_so,
            (None, Some((text, place))) => self.decide(doubt, usual, text, || place),
            (None, None) => usual,
        };
        self.settled.insert(doubt, is_so);
        is_so
    }

    /// What the user has chosen, if anything.
    pub fn choice(&self, doubt: Doubt) -> Option<bool> {
        self.choices.get(&doubt).copied()
    }

    /// The same choices for a trial, whose warnings go unheard.
    pub fn unheard(&self) -> Self {
        Self::new(self.choices)
    }

    /// The error, offering to take back one of the user's choices if any was used.
    pub fn with_way_back(&self, error: Diagnostic) -> Diagnostic {
        let mut offers = self.warnings.iter().filter_map(|warning| warning.other_reading);
        let other_reading = offers.find(|(doubt, _)| self.choices.contains_key(doubt));
        Diagnostic { other_reading: error.other_reading.or(other_reading), ..error }
    }
}
