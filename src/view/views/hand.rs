//! The merge by hand, against the best that the two orders allow.

use std::rc::Rc;

use crate::document::{Arrangement, Change, Focus, HandMerge, OrderChoice, Permutation};
use crate::figure::{CostFigure, Drawing, OwnLineFigure, Shared, Target};
use crate::formula::ClauseId;
use crate::order::{ChosenMerge, Vertex, move_clause, valid_slots};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Hand {
    /// Whether the merge is drawn on its line, and not in its grid of costs.
    pub is_on_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    /// Puts a clause of the figure after so many variables.
    Move(ClauseId, usize),
    /// Takes over the merge that the other views show.
    UseBest,
    StartOver,
    OnLine(bool),
}

impl Hand {
    /// The user's slots, if there are any for the orders on screen.
    pub fn slots<'workspace>(subject: Subject<'workspace>) -> Option<&'workspace [u32]> {
        let hand = subject.annotations.hand.as_ref()?;
        (hand.arrangement == *subject.arrangement).then_some(&hand.slots)
    }

    /// The user's merge. Until a clause is moved, all stand after the last variable.
    pub fn merge(subject: Subject) -> Shared<ChosenMerge> {
        let graph = &subject.shown.graph;
        let slots = valid_slots(graph, Self::slots(subject).unwrap_or_default());
        subject.memo.get((subject.shown.clone(), slots.clone()), || ChosenMerge::new(graph, slots))
    }

    /// The clause whose costs are on show.
    pub fn selected(subject: Subject) -> Option<ClauseId> {
        subject.selected_clause().or(subject.shown.formula.clause_ids().next())
    }
}

/// The change to these slots. The orders of a search that is under way are kept, since it would
/// otherwise go on to others, in which the slots are other clauses'.
fn placed(subject: Subject, focus: &mut Focus, slots: Vec<u32>) -> Option<Change> {
    let mut arrangement: Arrangement = subject.arrangement.clone();
    let is_searching = subject.results.ending(&subject.search()).is_none();
    if arrangement.choice == OrderChoice::Found && arrangement.kept.is_none() && is_searching {
        arrangement.kept = Some(Rc::new(Permutation::of(subject.look?.orders.as_ref()?)));
        focus.kept_orders = arrangement.kept.clone();
    }
    Some(Change::Hand(Some(HandMerge { arrangement, slots })))
}

/// The change to these slots, once a clause of the figure has been moved in them.
pub(super) fn moved(
    subject: Subject,
    focus: &mut Focus,
    mut slots: Vec<u32>,
    clause: ClauseId,
    slot: usize,
) -> Option<Change> {
    subject.look?;
    slots.get(clause.index())?;
    move_clause(&mut slots, clause, slot.min(subject.shown.graph.var_count()) as u32);
    focus.selected = subject.shown.written(Vertex::Clause(clause));
    placed(subject, focus, slots)
}

impl View for Hand {
    type Message = Message;

    fn basis(&self) -> Basis {
        Basis::Repaired
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let analysis = subject.shown.clone();
        let hand = Self::merge(subject);
        let selected = Self::selected(subject);
        if self.is_on_line {
            return Ok(OwnLineFigure { analysis, hand, selected }.into());
        }
        let budget = (!subject.disclosure.hides_answers).then_some(analysis.merge.k());
        let name = if analysis.merge_name() == "tidy" { "tidy merge" } else { "greedy merge" };
        Ok(CostFigure { analysis, shown: hand.clone(), own: Some(hand), selected, budget, name }
            .into())
    }

    fn interpret(
        &self,
        subject: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        Some(match handling {
            Handling::Drag(Target::Token(clause), Target::Slot(slot)) => {
                Command::Send(Message::Move(clause, slot))
            }
            Handling::Click(Target::Slot(slot)) => {
                Command::Send(Message::Move(Self::selected(subject)?, slot))
            }
            Handling::Click(target) => {
                let analysis = drawing.analysis()?;
                Command::Select(target.vertex().and_then(|vertex| analysis.written(vertex)))
            }
            _ => return None,
        })
    }

    fn update(&mut self, subject: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::OnLine(is_on_line) => {
                self.is_on_line = is_on_line;
                None
            }
            _ if subject.look.is_none() => None,
            Message::Move(clause, slot) => {
                moved(subject, focus, Self::merge(subject).slots.clone(), clause, slot)
            }
            Message::UseBest if subject.disclosure.hides_answers => None,
            Message::UseBest => placed(subject, focus, subject.shown.merge.slots().to_vec()),
            Message::StartOver => Some(Change::Hand(None)),
        }
    }
}
