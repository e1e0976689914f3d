//! A formula's structure as a whole, and who causes its added edges.

use serde::{Deserialize, Serialize};

use crate::document::{Change, Focus, Source};
use crate::figure::{Drawing, StructureFigure};
use crate::job::{Context, Job, Request, Runner, explaining_budget};
use crate::narration::{Sentence, headline};
use crate::order::{Look, Vertex};
use crate::solve::Structure;
use crate::view::definition::{Basis, Command, Handling, NoFigure, View, required};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Overview;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    /// Sets a vertex of the written formula aside, or takes it back.
    SetAside(Vertex),
}

/// Finds the structure of a formula under a look, with these vertices of the written one set aside.
#[derive(PartialEq, Serialize, Deserialize)]
struct FindStructure(Source, Look, Vec<Vertex>);

impl Job for FindStructure {
    type Output = Structure;

    fn run(&self, context: &Context, _: &dyn Fn(Structure)) -> Option<Structure> {
        let Self(source, look, aside) = self;
        let shown = context.shown(source, look)?;
        let meter = &mut context.meter_within(explaining_budget());
        Some(Structure::of(&*context.written(source)?, &shown, aside, meter))
    }
}

fn job(subject: Subject) -> Option<FindStructure> {
    Some(FindStructure(subject.source(), subject.look?.clone(), subject.focus.aside.clone()))
}

/// The verdict is the whole formula's, so it does not go under a picture of less.
fn caption(subject: Subject) -> Option<String> {
    let aside = &subject.focus.aside;
    if aside.is_empty() {
        let found = subject.found()?;
        return (!subject.disclosure.hides_answers).then(|| headline(&found.verdict));
    }
    Some(format!("Drawn without {}", Sentence::list(aside).text(&subject.written().formula)))
}

impl View for Overview {
    type Message = Message;

    const RUNNERS: &'static [Runner] = &[Runner::of::<FindStructure>()];

    fn basis(&self) -> Basis {
        Basis::TidyOrders
    }

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        Vec::from_iter(job(subject).map(Request::from))
    }

    fn tells_least_k(&self) -> bool {
        true
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let job = job(subject).ok_or(NoFigure::Pending)?;
        let output = subject.results.get_or_outdated(&job, |last| last.0 == job.0);
        let structure = required(subject, &job, output)?;
        let selected = subject.selected.and_then(|it| structure.analysis.shown(it)?.as_clause());
        let figure = StructureFigure {
            analysis: structure.analysis.clone().into(),
            structure,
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
        let clause = drawing.analysis()?.written(target.vertex()?)?.as_clause()?;
        Some(Command::Select(Some(Vertex::Clause(clause))))
    }

    fn update(&mut self, _: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        let Message::SetAside(vertex) = message;
        focus.toggle_aside(vertex);
        None
    }
}
