//! The files that can be made of a formula.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::context::{Context, Counted};
use super::request::Job;
use crate::budget::{Meter, OverBudget};
use crate::document::{Annotations, Edit, Parsed, Source};
use crate::export::{GraphFile, sketch_csv};
use crate::formula::{Formula, Lit, Var};
use crate::input::{Dialect, Notation, write};
use crate::order::{Look, Orders, Sketch};
use crate::report::Report;
use crate::solve::{Distribution, Solver, Weighing};

/// A question about the models, in the numbering of the written formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Models {
    pub counted: Counted,
    pub fixed: Vec<Lit>,
    pub weighing: Weighing,
    pub sample_count: usize,
    pub seed: u32,
}

impl Models {
    /// The variables' shares and the samples, or `None` if there is no model.
    pub fn distribution(
        &self,
        written: &Formula,
        meter: Meter,
    ) -> Result<Option<Distribution>, OverBudget> {
        let formula = self.counted.formula(written);
        let mut solver = Solver::new(&formula, meter).fixing(&self.fixed).projecting();
        solver.distribution(self.weighing, self.sample_count, self.seed.into())
    }
}

/// Makes a file's text, or the sentence that says why there is none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// The formula as DIMACS CNF or as WCNF, with a unit clause for each of these fixed literals.
    Formula(Counted, Dialect, Vec<Lit>),
    Shares(Models),
    Samples(Models),
    /// The text in these orders.
    Orders(Counted, Rc<Orders>),
    Graph(Source, GraphFile, Look),
    /// The intervals by hand, as CSV.
    Bars(Source, Sketch),
}

impl Export {
    fn source(&self) -> &Source {
        match self {
            Self::Formula(counted, ..)
            | Self::Orders(counted, _)
            | Self::Shares(Models { counted, .. })
            | Self::Samples(Models { counted, .. }) => &counted.source,
            Self::Graph(source, ..) | Self::Bars(source, _) => source,
        }
    }

    /// What follows the formula's name in the file's name.
    pub fn ending(&self, parsed: &Parsed) -> &'static str {
        match self {
            Self::Formula(_, Dialect::Cnf, _) => ".cnf",
            Self::Formula(_, Dialect::Wcnf, _) => ".wcnf",
            Self::Orders(..) if parsed.graph_form.is_some() => "-reordered.edges",
            Self::Orders(..) if parsed.notation == Notation::Plain => "-reordered.txt",
            Self::Orders(..) if parsed.analysis.formula.is_weighted() => "-reordered.wcnf",
            Self::Orders(..) => "-reordered.cnf",
            Self::Graph(_, file, _) => file.ending(),
            Self::Bars(..) => GraphFile::Intervals.ending(),
            Self::Shares(_) => "-shares.csv",
            Self::Samples(_) => "-samples.csv",
        }
    }

    fn text(&self, parsed: &Parsed, meter: Meter) -> Result<String, String> {
        let written = &parsed.analysis.formula;
        match self {
            Self::Formula(counted, dialect, fixed) if written.has_rules() => {
                let cnf = counted.source.as_cnf().read();
                let mut cnf =
                    cnf.map_err(|error| format!("The rules have no CNF. {error}"))?.formula;
                let annotations = Annotations {
                    fixed: fixed.clone(),
                    flipped: counted.flipped.clone(),
                    ..Annotations::default()
                };
                let Annotations { fixed, flipped, .. } = annotations.carried(written, &cnf);
                if !flipped.is_empty() {
                    cnf.flip_visibility(flipped.into_iter());
                }
                Ok(as_dimacs(cnf, *dialect, &fixed))
            }
            Self::Formula(counted, dialect, fixed) => {
                Ok(as_dimacs(counted.formula(written).into_owned(), *dialect, fixed))
            }
            Self::Orders(counted, orders) => {
                Edit::Rearrange(orders.vars.clone(), orders.clauses.clone())
                    .rewrite_as(&counted.formula(written), parsed)
                    .ok_or("These orders are not this formula's.".into())
            }
            Self::Graph(_, file, look) => file.of(&look.at(&parsed.analysis)),
            Self::Bars(_, sketch) => Ok(sketch_csv(&parsed.analysis, sketch)),
            Self::Shares(models) | Self::Samples(models) => {
                let distribution = models
                    .distribution(written, meter)
                    .map_err(|over| format!("Going through the models went {over}."))?
                    .ok_or("There is no model, so there is no file.")?;
                let formula = &models.counted.formula(written);
                let report = Report { formula, notation: parsed.notation, fixed: &models.fixed };
                Ok(match self {
                    Self::Shares(_) => report.shares_csv(&distribution),
                    _ => report.samples_csv(&distribution),
                })
            }
        }
    }
}

impl Job for Export {
    type Output = Result<String, String>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(match context.read(self.source()) {
            Ok(parsed) => self.text(&parsed, context.meter()),
            Err(error) => Err(format!("The text has an error, so there is no file. {error}")),
        })
    }
}

fn as_dimacs(mut formula: Formula, dialect: Dialect, fixed: &[Lit]) -> String {
    let mut fixed = fixed.to_vec();
    if dialect == Dialect::Wcnf && formula.has_rules_of_several_clauses() {
        let (with_selectors, origins) = formula.with_selectors();
        let moved = |literal: &Lit| {
            let index = origins.iter().position(|&var| var == literal.var())?;
            Some(Lit::new(Var::from_index(index), literal.is_positive()))
        };
        formula = with_selectors;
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
