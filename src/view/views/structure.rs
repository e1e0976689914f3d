//! A formula's structure as a whole, and who causes its added edges.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::document::{Change, Focus, Source};
use crate::figure::{Drawing, StructureFigure};
use crate::job::{Context, Job, Request, Runner, explaining_budget};
use crate::narration::{Sentence, headline};
use crate::order::{Analysis, Look, Vertex};
use crate::solve::{Remainder, Structure, Sweeping, Task, Widths};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View, required};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Overview;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    /// Sets a vertex of the written formula aside, or takes it back.
    SetAside(Vertex),
    /// Switches the rules of a line of the text off, or on again.
    SwitchLine(u32),
}

/// A formula under a look, with these vertices of the written one set aside and these lines switched off.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Pictured(Source, Look, Vec<Vertex>, BTreeSet<u32>);

impl Pictured {
    fn on_screen(subject: Subject) -> Option<Self> {
        let Focus { aside, lines_off, .. } = subject.focus;
        Some(Self(subject.source(), subject.look?.clone(), aside.clone(), lines_off.clone()))
    }

    fn with_remainder<T>(&self, context: &Context, work: fn(Remainder) -> T) -> Option<T> {
        let Self(source, look, aside, lines_off) = self;
        let shown = context.shown(source, look)?;
        let written = context.written(source)?;
        Some(work(Remainder { written: &written, shown: &shown, aside, lines_off }))
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
struct FindStructure(Pictured);

impl Job for FindStructure {
    type Output = Structure;

    fn run(&self, context: &Context, _: &dyn Fn(Structure)) -> Option<Structure> {
        self.0.with_remainder(context, Structure::of)
    }
}

/// Measures the table at as many cuts as the budget allows. Until then the chart has only its bounds.
#[derive(PartialEq, Serialize, Deserialize)]
struct MeasureCuts(Pictured);

impl Job for MeasureCuts {
    type Output = Widths;

    fn run(&self, context: &Context, _: &dyn Fn(Widths)) -> Option<Widths> {
        let Analysis { formula, merge, .. } =
            &self.0.with_remainder(context, |remainder| remainder.analysis())?;
        let sweeping =
            Sweeping { formula, ordering: merge.ordering(), task: Task::Count, is_pruned: false };
        Some(sweeping.widths(&mut context.meter_within(explaining_budget())))
    }
}

/// The verdict is the whole formula's, so it does not go under a picture of less.
fn caption(subject: Subject) -> Option<String> {
    let Focus { aside, lines_off, .. } = subject.focus;
    if subject.focus.has_nothing_aside() {
        let found = subject.found()?;
        return (!subject.disclosure.hides_answers).then(|| headline(&found.verdict));
    }
    let lines = lines_off.iter().map(|line| format!("line {line}").into());
    let mut all = lines.chain(aside.iter().map(|&vertex| vertex.into()));
    let listed = Sentence::joined(&mut all, lines_off.len() + aside.len(), ", ", " and ");
    Some(format!("Drawn without {}", listed.text(&subject.written().formula)))
}

impl View for Overview {
    type Message = Message;

    const RUNNERS: &'static [Runner] =
        &[Runner::of::<FindStructure>(), Runner::of::<MeasureCuts>()];

    fn basis(&self) -> Basis {
        Basis::TidyOrders
    }

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let Some(pictured) = Pictured::on_screen(subject) else { return Vec::new() };
        let mut jobs = vec![FindStructure(pictured.clone()).into()];
        // Orders that a search is about to replace are not worth measuring.
        if subject.chosen_order_job().is_none_or(|job| subject.results.ending_of(&job).is_some()) {
            jobs.push(MeasureCuts(pictured).into());
        }
        jobs
    }

    fn tells_least_k(&self) -> bool {
        true
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let pictured = Pictured::on_screen(subject).ok_or(NoFigure::Pending)?;
        let job = FindStructure(pictured.clone());
        let output = subject.results.get_or_outdated(&job, |last| last.0.0 == pictured.0);
        let structure = required(subject, &job, output)?;
        let is_current = subject.results.get(&job).is_some();
        let widths = if is_current { subject.results.get(&MeasureCuts(pictured)) } else { None };
        let selected = subject.selected.and_then(|it| structure.analysis.shown(it));
        let figure = StructureFigure {
            analysis: structure.analysis.clone().into(),
            structure,
            widths,
            selected,
            verdict: caption(subject),
            hides_k: subject.disclosure.hides_answers,
        };
        Ok(figure.into())
    }

    fn interpret(
        &self,
        _: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let Handling::Click(target) = handling else { return None };
        Some(Command::Select(Some(drawing.analysis()?.written(target.vertex()?)?)))
    }

    fn update(&mut self, _: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::SetAside(vertex) => focus.toggle_aside(vertex),
            Message::SwitchLine(line) => focus.toggle_line(line),
        }
        None
    }
}
