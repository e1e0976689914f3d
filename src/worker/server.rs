//! Carries out requests. It knows nothing of the browser, so it is tested natively.

use std::rc::Rc;

use super::answers::{self, Question};
use super::orders;
use super::outbox::{Outbox, explaining_budget, full_budget};
use super::protocol::{Export, Job, Opened, Reply, Request};
use super::teaching;
use crate::budget::OverBudget;
use crate::course;
use crate::formula::{Formula, Lit, Var};
use crate::gallery::expansion::expand;
use crate::input::{Diagnostic, Dialect, Notation, file_text, write};
use crate::link;
use crate::link::{Parsed, Source};
use crate::order::Analysis;
use crate::report::Report;
use crate::solve::{Cell, CutPicture, Explanation, Task};

/// Remembers the last formula and its explained run, since the page asks about one many times.
#[derive(Default)]
pub struct Server {
    parsed: Option<(Source, Result<Rc<Parsed>, Diagnostic>)>,
    explanation: Option<(Task, Result<Explanation, OverBudget>)>,
}

impl Server {
    pub fn serve(&mut self, request: Request, send: &mut dyn FnMut(Reply)) {
        let outbox = Outbox::new(send);
        match request {
            Request::Open { name, bytes } => {
                outbox.send(Reply::Opened(open(&name, &bytes).map(Rc::new)))
            }
            Request::Generate(recipe) => {
                let text = write(&recipe.build(), Notation::Dimacs).into();
                let opened = Opened { text, dialect: None, saved: None, warning: None };
                outbox.send(Reply::Opened(Ok(Rc::new(opened))));
            }
            Request::PrepareCourse(course) => teaching::prepare(course, &outbox),
            Request::WriteCourse(course) => {
                outbox.send(Reply::Text(Ok(course::write(&course.0).into())))
            }
            Request::Mark(course, pasted) => {
                outbox.send(Reply::Marks(Rc::new(teaching::mark(&course.0, &pasted))))
            }
            Request::Proof(proof) => outbox.send(Reply::Document(Rc::new(teaching::proof(proof)))),
            Request::WarmUp => answers::warm_up(),
            // It needs no merge and no pictures, so it does not wait for them.
            Request::About(source, Job::MainAnswer) => source
                .read()
                .iter()
                .for_each(|reading| answers::main_answer(&reading.formula, &outbox)),
            Request::About(source, job) => match self.parse(source) {
                Ok(parsed) => self.work(parsed, job, &outbox),
                Err(error) => outbox.send(Reply::Read(Err(error))),
            },
        }
    }

    fn parse(&mut self, source: Source) -> Result<Rc<Parsed>, Diagnostic> {
        if self.parsed.as_ref().is_some_and(|(known, _)| *known != source) {
            *self = Self::default();
        }
        self.parsed.get_or_insert_with(|| (source.clone(), source.parse().map(Rc::new))).1.clone()
    }

    fn work(&mut self, parsed: Rc<Parsed>, job: Job, outbox: &Outbox) {
        let analysis = &*parsed.analysis;
        let formula = &analysis.formula;
        match job {
            Job::Read => outbox.send(Reply::Read(Ok(parsed.clone()))),
            Job::Edit(edit) => edit
                .rewrite(&parsed)
                .into_iter()
                .for_each(|text| outbox.send(Reply::Text(Ok(text.into())))),
            Job::MainAnswer => answers::main_answer(formula, outbox),
            Job::OtherAnswers => answers::other_answers(analysis, outbox),
            Job::Picture { task, step, cell } => outbox.send(Reply::Picture(
                self.picture(analysis, task, step, cell, outbox).map(Rc::new),
            )),
            Job::Models(asked) => answers::models(formula, &asked, outbox),
            Job::Expand => {
                let expanded = expand(formula, &analysis.graph, analysis.merge.slots());
                outbox.send(Reply::Expanded(
                    expanded.as_ref().map(|expanded| Rc::new(expanded.overview())),
                ));
                if let Some(expanded) = expanded {
                    outbox.send(Question::Count.answer(
                        &expanded.formula,
                        &[],
                        full_budget(),
                        outbox,
                    ));
                }
            }
            Job::Order(keep) => orders::search(analysis, keep, outbox),
            Job::SolverOrder(task) => {
                outbox.send(Reply::Preview(orders::solver_order(analysis, task, outbox)))
            }
            Job::Witness => outbox.send(orders::witness(analysis, outbox)),
            Job::Export(export) => {
                outbox.send(Reply::Text(exported(&parsed, &export, outbox).map(Rc::from)))
            }
        }
    }

    fn picture(
        &mut self,
        analysis: &Analysis,
        task: Task,
        step: usize,
        cell: Option<Cell>,
        outbox: &Outbox,
    ) -> Result<CutPicture, OverBudget> {
        outbox.metered(explaining_budget(), |mut meter| {
            self.explanation.take_if(|(known, _)| *known != task);
            let explain = || {
                (
                    task,
                    Explanation::new(
                        &analysis.formula,
                        analysis.merge.ordering(),
                        task,
                        &mut meter,
                    ),
                )
            };
            let (_, explanation) = self.explanation.get_or_insert_with(explain);
            explanation.as_mut().map_err(|over| *over)?.picture(step, cell, &mut meter)
        })
    }
}

fn open(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    let (text, warning) = file_text(bytes).map_err(|error| format!("{name}:{error}"))?;
    let warning = warning.map(|warning| format!("{name}:{warning}"));
    let course = course::is_course(name, &text).then(|| course::read(&text)).transpose();
    let first_slide = course
        .map_err(|error| format!("{name}:{error}"))?
        .and_then(|course| Rc::new(course).snapshot(0));
    let Some(saved) = first_slide.map(Ok).or_else(|| link::from_saved(&text)) else {
        return Ok(Opened {
            text: text.into(),
            dialect: Dialect::from_file_name(name),
            saved: None,
            warning,
        });
    };
    let mut snapshot = saved.map_err(|error| format!("{name} {error}."))?;
    let text = std::mem::take(&mut snapshot.work.text);
    Ok(Opened {
        text,
        dialect: snapshot.work.dialect,
        saved: Some(link::to_saved(&snapshot)),
        warning,
    })
}

fn exported(parsed: &Parsed, export: &Export, outbox: &Outbox) -> Result<String, String> {
    let formula = &parsed.analysis.formula;
    match export {
        Export::Formula(dialect, fixed) => Ok(as_dimacs(formula.clone(), *dialect, fixed)),
        Export::Samples(asked) => match answers::survey(formula, asked, outbox) {
            Ok(Some(survey)) => {
                Ok(Report { formula, notation: parsed.notation, fixed: &asked.fixed }
                    .samples_csv(&survey))
            }
            Ok(None) => Err("There is no model to draw.".into()),
            Err(over) => Err(format!("Drawing the models went {over}.")),
        },
    }
}

fn as_dimacs(mut formula: Formula, dialect: Dialect, fixed: &[Lit]) -> String {
    let mut fixed = fixed.to_vec();
    if dialect == Dialect::Wcnf && formula.has_rules_of_several_clauses() {
        let origins;
        (formula, origins) = formula.with_selectors();
        let moved = |literal: &Lit| {
            Some(Lit::new(
                Var::from_index(origins.iter().position(|&var| var == literal.var())?),
                literal.is_positive(),
            ))
        };
        fixed = fixed.iter().filter_map(moved).collect();
    }
    if dialect == Dialect::Wcnf {
        formula.make_weighted();
    }
    if !fixed.is_empty() {
        let first = formula.clause_count() + 1;
        formula.comments.push(format!(
            "From clause {first} on, unit clauses hold the variables that were fixed."
        ));
    }
    write(&formula.with_units(&fixed), Notation::Dimacs)
}
