//! Changes of the document, by typing and in the pictures.

use std::rc::Rc;

use super::action::{Dialog, Gesture};
use super::model::{Arrival, State};
use crate::document::{Annotations, Change, Document, Edit, OrderChoice};
use crate::job::{Ending, Rewrite};

impl State {
    pub(super) fn change(&mut self, change: Change, gesture: Gesture) {
        if change.edit().is_some() {
            return self.edit(change, gesture);
        }
        let is_graph_choice = matches!(change, Change::Graph(_));
        let parsed = self.workspace.reading().current().cloned();
        match self.document().changed(change, parsed.as_deref()) {
            Some(document) if document.source != self.document().source => self.reread(document),
            Some(document) => self.set_document(document),
            None if parsed.is_none() => self.tell_of_older_text(),
            None => {}
        }
        if is_graph_choice {
            self.arrival = Some(Arrival::ReadAsGraph);
        }
    }

    /// Takes in another text or another way to read it. Fixed and hidden variables follow their names,
    /// also through texts with errors, unless a worker has to do the reading.
    fn reread(&mut self, document: Document) {
        let annotations = &self.document().annotations;
        let has_any = !annotations.fixed.is_empty() || !annotations.flipped.is_empty();
        let parsed = self.workspace.reading().current().filter(|_| has_any);
        let own = parsed.map(|parsed| (parsed.clone(), annotations.clone()));
        let origin = self.stranded.take().or(own);
        self.set_document(document);
        let Some((from, annotations)) = origin else { return };
        let reading = self.workspace.reading();
        let carried = match reading.current() {
            Some(to) => annotations.carried(&from.analysis.formula, &to.analysis.formula),
            None if reading.job().is_some() => Annotations::default(),
            None => {
                self.stranded = Some((from, annotations));
                return;
            }
        };
        if carried.fixed.len() < annotations.fixed.len()
            || carried.flipped.len() < annotations.flipped.len()
        {
            self.tell("Not every fixed or hidden variable could follow this change. Undo brings them back.");
        }
        self.workspace.update(|own| own.document.annotations = carried);
    }

    fn set_document(&mut self, document: Document) {
        if document.source != self.document().source {
            self.forget_work_in_progress();
        }
        self.workspace.update(|own| own.document = document);
    }

    /// A change in the pictures would bring back an older text over the user's typing.
    fn tell_of_older_text(&mut self) {
        self.tell("The pictures are of an earlier text, so they cannot be changed until this one has been read.");
    }

    fn edit(&mut self, change: Change, gesture: Gesture) {
        let is_read = self.workspace.reading().current().is_some();
        let keeps_numbers = |change: &Change| change.edit().is_some_and(Edit::keeps_numbers);
        if !(is_read || self.edits.has_same_vertices)
            || !self.edits.waiting.iter().all(keeps_numbers)
        {
            return self.tell_of_older_text();
        }
        let parsed = self.workspace.reading().parsed.clone();
        if parsed.analysis.formula.has_rules() {
            self.tell(
                "Rules are changed in the text. Their CNF can be edited in the pictures too.",
            );
        } else if is_read && parsed.is_converted && self.edits.waiting.is_empty() {
            // Drawing goes on from the CNF, so all that it asks for is the CNF as it is.
            let formula = &parsed.analysis.formula;
            let edit = match change {
                Change::Edit(edit) => edit,
                _ => Edit::Rearrange(formula.vars().collect(), formula.clause_ids().collect()),
            };
            self.dialog = Some(Dialog::Rewrite(edit));
        } else if is_read && self.is_small() && self.edits.waiting.is_empty() {
            if let Some(text) = change.edit().and_then(|edit| edit.rewrite(&parsed)) {
                self.take_rewritten(change, text.into());
                self.is_rewriting_by_drag = gesture == Gesture::Drag;
            }
        } else {
            self.edits.waiting.push_back(change);
        }
    }

    pub(super) fn allow_rewrite(&mut self) {
        if let Some(Dialog::Rewrite(edit)) = self.dialog.take() {
            self.edits.waiting.push_back(Change::Edit(edit));
        }
    }

    /// The job that makes the next edit of a large formula.
    pub(super) fn rewriting_job(&self) -> Option<Rewrite> {
        self.workspace.reading().current()?;
        Some(Rewrite(self.document().source.clone(), self.edits.waiting.front()?.edit()?.clone()))
    }

    /// Takes in the text that a worker has made for the next edit.
    pub(super) fn finish_edit(&mut self) {
        let Some(job) = self.rewriting_job() else { return };
        let text = self.workspace.results().get(&job);
        match (text, self.workspace.results().ending(&job).cloned()) {
            (None, None) => {}
            (Some(text), _) => {
                let mut waiting = std::mem::take(&mut self.edits.waiting);
                if let Some(change) = waiting.pop_front() {
                    self.take_rewritten(change, Rc::clone(&text));
                }
                self.edits.waiting = waiting;
            }
            (None, Some(ending)) => {
                self.edits.waiting.clear();
                if let Ending::Failed(reason) = ending {
                    self.warn(format!("The edit was not made. {reason}"));
                }
            }
        }
    }

    fn take_rewritten(&mut self, change: Change, text: Rc<str>) {
        let Some(edit) = change.edit().cloned() else { return };
        let subject = self.subject();
        let orders = subject.look.and_then(|look| look.orders.clone()).or(subject.kept_orders());
        let parsed = &subject.reading.parsed;
        let Some(document) = self.document().edited(change, text, parsed, orders.as_deref()) else {
            return;
        };
        self.set_document(document);
        self.edits.has_same_vertices =
            edit.keeps_numbers() && self.workspace.reading().job().is_some();
        if edit.reorders() {
            self.workspace.choose_orders(OrderChoice::Written);
        }
    }
}
