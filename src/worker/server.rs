//! Carries out requests. It knows nothing of the browser, so it is tested natively.

use std::rc::Rc;
use std::time::Duration;

use super::answers::{self, Question};
use super::budgets::{explaining_budget, full_budget};
use super::edit::Edit;
use super::orders;
use super::outbox::Outbox;
use super::protocol::{Export, Job, Opened, Reply, Request};
use super::teaching;
use crate::course;
use crate::export::sketch_csv;
use crate::formula::{Formula, Lit, Var};
use crate::gallery::expansion::expand;
use crate::input::{Diagnostic, Dialect, Notation, file_text, write};
use crate::link;
use crate::link::{Course, Parsed, Source};
use crate::order::{Analysis, Look};
use crate::report::Report;
use crate::solve::{Weighing, minimal_conflict};
use crate::view::{Finder, Need, solver_orders};

const MOST_WARNINGS: usize = 4;
const EXACT_SEARCH_TIME: Duration = Duration::from_secs(10);
/// How long the table view waits for the solver's sweep when nobody has asked for it.
const RETRACING_TIME: Duration = Duration::from_secs(15);

/// Remembers the last formula and the last look at it, since the page asks about one many times.
#[derive(Default)]
pub struct Server {
    parsed: Option<(Source, Result<Rc<Parsed>, Diagnostic>)>,
    finder: Option<(Look, Finder)>,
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
            Request::Handout(course) => {
                outbox.send(Reply::Handout(Rc::new(teaching::handout(&course.0))))
            }
            Request::WriteCourse(course) => {
                outbox.send(Reply::Text(Ok(course::write(&course.0).into())))
            }
            Request::Mark(course, pasted) => {
                outbox.send(Reply::Marks(Rc::new(teaching::mark(&course.0, &pasted))))
            }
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
            Job::OtherAnswers => answers::other_answers(formula, outbox),
            Job::Conflict => {
                let meter = &mut outbox.meter(full_budget().with_time(EXACT_SEARCH_TIME));
                if let Ok(Some(lines)) = minimal_conflict(formula, &parsed.clause_lines, meter) {
                    outbox.send(Reply::Conflict(Rc::new(lines)));
                }
            }
            Job::Look { look, sends_analysis } => {
                let shown = &self.finder(&parsed, look).shown;
                if sends_analysis {
                    outbox.send(Reply::Shown(shown.clone()));
                }
                outbox.send(answers::width(shown, outbox));
            }
            Job::Find(look, need) => find(self.finder(&parsed, look), &need, outbox),
            Job::Search => orders::search(&parsed, outbox),
            Job::Prove => orders::prove(analysis, outbox),
            Job::SolverOrders(task) => {
                let found = solver_orders(analysis, task, outbox.meter(full_budget()));
                outbox.send(Reply::Orders(found.map(Rc::new)))
            }
            Job::Export(export) => {
                outbox.send(Reply::Text(exported(&parsed, &export, outbox).map(Rc::from)))
            }
        }
    }

    fn finder(&mut self, Parsed { analysis, .. }: &Parsed, look: Look) -> &mut Finder {
        self.finder.take_if(|(known, _)| *known != look);
        let new = || (look.clone(), Finder::new(analysis.clone(), look.at(analysis)));
        &mut self.finder.get_or_insert_with(new).1
    }
}

/// Two views also have counts in their captions.
fn find(finder: &mut Finder, need: &Need, outbox: &Outbox) {
    let budget = match need {
        Need::Shares(_) | Need::Sweep { prefers_solver: true, .. } => full_budget(),
        Need::Witness => full_budget().with_time(EXACT_SEARCH_TIME),
        Need::Sweep { .. } => full_budget().with_time(RETRACING_TIME),
        Need::Structure(_) | Need::Cut { .. } | Need::Expansion => explaining_budget(),
    };
    let ask = |question: Question, formula: &Formula, fixed: &[Lit]| {
        outbox.send(question.answer(formula, fixed, full_budget(), outbox))
    };
    if let Need::Shares(models) = need {
        ask(Question::Count, &finder.written.formula, &models.fixed);
    }
    outbox.send(Reply::Finding(finder.find(need, &|| outbox.meter(budget))));
    let Analysis { formula, graph, merge, .. } = &*finder.shown;
    match need {
        Need::Shares(models) if models.weighing == Weighing::ByLiterals => {
            ask(Question::WeightedCount, &finder.written.formula, &models.fixed)
        }
        Need::Expansion => expand(formula, graph, merge.slots())
            .iter()
            .for_each(|it| ask(Question::Count, &it.formula, &[])),
        _ => {}
    }
}

fn open(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    let (text, warning) = file_text(bytes).map_err(|error| format!("{name}:{error}"))?;
    let mut warnings = Vec::from_iter(warning.map(|warning| warning.to_string()));
    let saved = if course::is_course(name, &text) {
        let (course, doubts) = course::read(&text).map_err(|error| format!("{name}:{error}"))?;
        warnings.extend(doubts.iter().map(ToString::to_string));
        Some(Ok(Rc::new(Course { file: Some(name.into()), ..course }).start()))
    } else {
        link::from_saved(&text)
    };
    let warning = summary(name, &warnings);
    let Some(saved) = saved else {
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

/// The first few warnings, one a line.
fn summary(name: &str, warnings: &[String]) -> Option<String> {
    let (shown, rest) = warnings.split_at(warnings.len().min(MOST_WARNINGS));
    let more = (!rest.is_empty()).then(|| format!("`kinterval link` lists {} more.", rest.len()));
    let lines: Vec<_> = shown.iter().map(|it| format!("{name}:{it}")).chain(more).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn exported(parsed: &Parsed, export: &Export, outbox: &Outbox) -> Result<String, String> {
    let formula = &parsed.analysis.formula;
    match export {
        Export::Formula(dialect, fixed) => Ok(as_dimacs(formula.clone(), *dialect, fixed)),
        Export::Orders(orders) => Edit::Rearrange(orders.vars.clone(), orders.clauses.clone())
            .rewrite(parsed)
            .ok_or("These orders are not this formula's.".into()),
        Export::Graph(file, look) => file.of(&look.at(&parsed.analysis)),
        Export::Bars(sketch) => Ok(sketch_csv(&parsed.analysis, sketch)),
        Export::Samples(asked) => {
            match asked.distribution(&parsed.analysis, outbox.meter(full_budget())) {
                Ok(Some(distribution)) => {
                    Ok(Report { formula, notation: parsed.notation, fixed: &asked.fixed }
                        .samples_csv(&distribution))
                }
                Ok(None) => Err("There is no model to draw.".into()),
                Err(over) => Err(format!("Drawing the models went {over}.")),
            }
        }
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
