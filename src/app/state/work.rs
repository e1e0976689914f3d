//! Changes to the user's work.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::action::{Change, Gesture, ScreenChange};
use super::looking::{is_pasted, is_poor};
use super::looks::Arrival;
use super::model::{State, Status};
use crate::figure::Shared;
use crate::formula::{Lit, Var};
use crate::input::{Choices, GraphForm, Notation, first_numbering_line};
use crate::link::{OrderChoice, Source, Work};
use crate::order::{move_clause, valid_slots};
use crate::worker::{Edit, Job};

impl State {
    pub(super) fn remember(&mut self, gesture: Gesture) {
        self.history.record((self.work.clone(), self.document), gesture);
    }

    pub(super) fn travel(&mut self, is_backward: bool) {
        if let Some(entry) = self.history.travel((self.work.clone(), self.document), is_backward) {
            let (mut work, document) = entry;
            if document.draft == self.document.draft {
                // An edit of the course is taken back alone, whatever slide is on show by now.
                if work.course != self.work.course {
                    work = Work { course: work.course, ..self.work.clone() };
                }
                work.homework = self.work.homework.clone();
            }
            let is_other = std::mem::replace(&mut self.document, document).id != document.id;
            self.work = work;
            if is_other { self.read_anew() } else { self.read() }
        }
    }

    pub(super) fn change(&mut self, change: Change, gesture: Gesture) {
        let arrival = match &change {
            Change::Text(text) if is_pasted(&self.work.text, text) => Some(Arrival::Opened),
            Change::Text(_) if self.last_read.parsed.graph_form.is_some() => None,
            Change::Text(_) if !is_poor(&self.last_read.parsed) => Some(Arrival::Typed),
            Change::Graph(_) => Some(Arrival::Typed),
            _ => None,
        };
        if let Some(mut work) = self.changed(change) {
            // What is pasted in a file's place is no longer that file, nor read as that was.
            if arrival == Some(Arrival::Opened) {
                (work.name, work.readings, work.swap_sides) = (None, Choices::new(), false);
            }
            self.replace_work(work, gesture);
            self.arrival = arrival.or(self.arrival);
            self.greet();
        }
    }

    pub(super) fn replace_work(&mut self, work: Work, gesture: Gesture) {
        if work == self.work {
            return;
        }
        self.remember(gesture);
        let before = self.work.source();
        (self.work, self.document.is_own) = (work, true);
        if self.work.source() != before {
            self.screen.cell = None;
            self.screen.picks.clear();
            // The same index may now be another vertex's.
            if before != (Source { flipped: before.flipped.clone(), ..self.work.source() }) {
                (self.screen.aside_variables, self.screen.aside_clauses) = Default::default();
            }
            self.read();
        }
    }

    /// Without what points into the formula as it is now.
    fn unanchored_work(&self) -> Work {
        Work {
            repairs: Vec::new(),
            hand: Vec::new(),
            bars: Vec::new(),
            parted: Vec::new(),
            fixed: Vec::new(),
            flipped: Vec::new(),
            ..self.work.clone()
        }
    }

    /// `text` is the formula after `edit`, with its variables in their chosen order.
    pub(super) fn edited_work(&self, edit: &Edit, text: Rc<str>) -> Work {
        let fixed = self.fixed().into_iter().filter_map(|literal| edit.follow(literal));
        // DIMACS has its projection in the text, and the plain notation has none.
        let is_plain = self.last_read.parsed.notation == Notation::Plain;
        let formula = &self.last_read.parsed.analysis.formula;
        let hidden = formula.user_vars().filter(|&var| is_plain && formula.is_hidden(var));
        let flipped = hidden.filter_map(|var| edit.follow(Lit::new(var, true)));
        Work {
            renumbered: first_numbering_line(&text).is_some(),
            text,
            dialect: None,
            readings: Choices::new(),
            graph: edit.keeps_graph(&self.last_read.parsed).then_some(GraphForm::Edges),
            swap_sides: false,
            order: None,
            fixed: fixed.map(Lit::to_dimacs).collect(),
            flipped: flipped.map(|literal| literal.var().number() as u32).collect(),
            ..self.unanchored_work()
        }
    }

    fn changed(&mut self, change: Change) -> Option<Work> {
        let mut work = self.work.clone();
        match change {
            Change::Text(text) => {
                // Original numbers that were pasted in are not those of the opened file.
                let renumbered = work.renumbered
                    && first_numbering_line(&text) == first_numbering_line(&work.text);
                let graph = work.graph.and_then(|form| form_after_typing(form, &work.text, &text));
                return Some(Work { text, renumbered, graph, ..self.unanchored_work() });
            }
            Change::Fixed(fix) => return self.changed(Change::Text(fix.apply(&work.text)?.into())),
            Change::Dialect(dialect) => {
                return Some(Work { dialect: Some(dialect), ..self.unanchored_work() });
            }
            Change::Reading(doubt, is_so) => {
                work = self.unanchored_work();
                work.readings.insert(doubt, is_so);
            }
            Change::Graph(graph) => {
                let swap_sides = work.swap_sides && graph.is_some();
                return Some(Work { graph, swap_sides, order: None, ..self.unanchored_work() });
            }
            Change::SwapSides => {
                self.change_screen(ScreenChange::Pick(None));
                return Some(Work { swap_sides: !work.swap_sides, ..self.unanchored_work() });
            }
            Change::Numbers(numbers, groups) => {
                (work.numbers, work.groups) = (Some(numbers), groups)
            }
            // The pictures are of an older text, which an edit would bring back over the user's typing.
            _ if self.status != Status::Current => return None,
            Change::VarOrder(order) => {
                let order = Some(order).filter(|&order| order != self.last_read.parsed.own_order);
                return (order != work.order).then(|| Work { order, ..self.unanchored_work() });
            }
            Change::Edit(edit) => {
                if matches!(edit, Edit::Remove(_) | Edit::Move(..) | Edit::Rearrange(..)) {
                    // The selected index may now be another vertex's.
                    self.change_screen(ScreenChange::Pick(None));
                }
                if matches!(edit, Edit::Rearrange(..)) {
                    self.choose_orders(OrderChoice::Written);
                }
                if self.is_small() {
                    return Some(
                        self.edited_work(&edit, edit.rewrite(&self.last_read.parsed)?.into()),
                    );
                }
                self.text_job = Some(Shared::new(self.request(Job::Edit(edit))));
                return None;
            }
            Change::Bars(change) => return self.with_bars_changed(change),
            Change::Repair(clause, var) => {
                work.repairs.push((clause.index() as u32, var.index() as u32))
            }
            Change::ClearRepairs => work.repairs.clear(),
            Change::Slide(clause, slot) => {
                let graph = &self.looks.shown.graph;
                work.hand = valid_slots(graph, &work.hand);
                work.hand.get(clause.index())?;
                move_clause(&mut work.hand, clause, slot.min(graph.var_count()) as u32);
                self.screen.clause = Some(clause.index() as u32);
            }
            Change::Slots(slots) => work.hand = slots,
            Change::Fix(var) if self.written().formula.is_helper(var) => return None,
            Change::Fix(var) => cycle_fixed(&mut work.fixed, var),
            Change::FreeAll => work.fixed.clear(),
            Change::Flip(vars) => {
                let clicked: BTreeSet<u32> = vars.iter().map(|var| var.number() as u32).collect();
                work.flipped =
                    (&clicked ^ &work.flipped.into_iter().collect()).into_iter().collect();
            }
        }
        if work.repairs != self.work.repairs {
            self.screen.obstruction = 0;
        }
        Some(work)
    }
}

/// A graph stays one while it is edited. Another text in its place is read as what it looks like.
fn form_after_typing(form: GraphForm, before: &str, after: &str) -> Option<GraphForm> {
    let shared =
        |pairs: &mut dyn Iterator<Item = (u8, u8)>| pairs.take_while(|(a, b)| a == b).count();
    let kept = shared(&mut before.bytes().zip(after.bytes()))
        + shared(&mut before.bytes().rev().zip(after.bytes().rev()));
    let is_replaced = 2 * kept < after.len() && after.len() > kept + 2;
    match is_replaced {
        true => GraphForm::resembled_by(after),
        false => Some(form),
    }
}

fn cycle_fixed(fixed: &mut Vec<i32>, var: Var) {
    let number = Lit::new(var, true).to_dimacs();
    match fixed.iter().position(|other| other.unsigned_abs() == number.unsigned_abs()) {
        None => fixed.push(number),
        Some(place) if fixed[place] > 0 => fixed[place] = -number,
        Some(place) => _ = fixed.remove(place),
    }
}
