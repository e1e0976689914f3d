//! The DP as the paper has it, one vertex a step on a given ordering, opened up for display.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::problem::{HARD, Problem, Task};
use super::semiring::{Count, LeastCost};
use super::sweep::{Cap, Grain, Steps, Sweep, Tables, Term, WIDEST};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Formula, Lit, Rule, Var};
use crate::order::Vertex;

/// The most rows and columns of a table that are described at once.
const WINDOW: Cell = Cell { row: 8, column: 4 };
const MOST_SOURCES: usize = 8;
/// Counting tables are kept at every so many cuts, so that stepping back stays quick.
const CHECKPOINT_GAP: usize = 256;

/// The ps-values of the two subformulas at every cut: the numbers of rows and of columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PsValues(pub Vec<(u32, u32)>);

impl PsValues {
    pub fn width(&self) -> usize {
        self.0.iter().map(|&(rows, columns)| rows.max(columns)).max().unwrap_or(1) as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

/// What a rule still allows of its literals on its own side of a cut.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Allowance {
    pub residual: Rule,
    pub unread: usize,
}

/// Some of the sets on one side of a cut, from the `first` on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SetWindow {
    pub total: usize,
    pub first: usize,
    /// With rules, each set has all that reach across the cut.
    pub sets: Vec<Vec<ClauseId>>,
    /// With rules, for each set what each of its members still allows.
    pub allowances: Option<Vec<Vec<Allowance>>>,
}

impl SetWindow {
    pub fn get(&self, index: usize) -> Option<&[ClauseId]> {
        Some(self.sets.get(index.checked_sub(self.first)?)?)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableWindow {
    pub rows: SetWindow,
    pub columns: SetWindow,
    /// By rows, in decimal; `∞` for a cost that no assignment has.
    pub values: Vec<Vec<String>>,
}

impl TableWindow {
    pub fn value(&self, cell: Cell) -> Option<&str> {
        let row = self.values.get(cell.row.checked_sub(self.rows.first)?)?;
        Some(row.get(cell.column.checked_sub(self.columns.first)?)?)
    }
}

/// A cell of the previous table that goes into the chosen cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Predecessor {
    pub cell: Cell,
    pub value: String,
    /// The value given to the variable just crossed, if it is a variable.
    pub assigned: bool,
    /// What the clause just crossed costs on this way, if it is a clause.
    pub penalty: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutPicture {
    pub task: Task,
    /// The number of vertices before the cut.
    pub cut: usize,
    pub table: TableWindow,
    pub previous: Option<TableWindow>,
    pub chosen: Cell,
    pub sources: Vec<Predecessor>,
    pub source_count: usize,
    /// On the walk back: the values read off so far, the latest last. `None` going forward, and
    /// where there is no assignment to walk back to.
    pub walked: Option<Vec<Lit>>,
}

enum Filled {
    /// The tables at cuts 0, `CHECKPOINT_GAP`, 2 × `CHECKPOINT_GAP` and so on, as far as reached.
    Counts(Vec<Vec<BigUint>>),
    /// With the term that the optimum takes at each step, if there is an optimum.
    Costs(Tables<u64>, Option<Vec<(Option<Var>, Term)>>),
}

pub struct Explanation {
    task: Task,
    problem: Problem,
    ordering: Vec<Vertex>,
    last_cut: usize,
    sweep: Sweep,
    filled: Option<Filled>,
}

/// A sweep with one vertex a step. With rules, what breaks a hard one is dropped, unless that leaves nothing.
pub(super) fn explained_sweep(
    problem: &Problem,
    ordering: &[Vertex],
    (grain, last_cut): (Grain, usize),
    cap: Cap,
    meter: &mut Meter,
) -> Result<Option<Sweep>, OverBudget> {
    if !problem.has_rules() {
        let steps = Steps::new(problem, ordering, grain);
        return Sweep::tabulate(problem, &problem.occurrences(), steps, cap, meter);
    }
    let mut sweep =
        |grain| Sweep::of_rules(problem, ordering, (grain, last_cut), (cap, u64::MAX), meter);
    Ok(match sweep(Grain::Pruned)?.ok() {
        Some(pruned) if pruned.is_dead() => sweep(grain)?.ok(),
        pruned => pruned,
    })
}

impl Explanation {
    pub fn new(
        formula: &Formula,
        ordering: Vec<Vertex>,
        task: Task,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let (problem, cap) = (Problem::of(formula, task), Cap { width: WIDEST, cells: u64::MAX });
        let run =
            Self::within(problem, ordering, task, (Grain::Explained, usize::MAX), cap, meter)?;
        run.ok_or_else(|| meter.out_of_memory())
    }

    /// The same for a formula without rules. The page sweeps only those, and so need not load the rest.
    pub fn of_clauses(
        formula: &Formula,
        ordering: Vec<Vertex>,
        task: Task,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let problem = Problem::of(formula, task);
        let steps = Steps::new(&problem, &ordering, Grain::Explained);
        let cap = Cap { width: WIDEST, cells: u64::MAX };
        let sweep = Sweep::tabulate(&problem, &problem.occurrences(), steps, cap, meter)?;
        let sweep = sweep.ok_or_else(|| meter.out_of_memory())?;
        Ok(Self { task, problem, last_cut: ordering.len(), ordering, sweep, filled: None })
    }

    /// `None` if it exceeds `cap` or the memory. Only the cuts up to `last_cut` are those of the formula.
    pub(super) fn within(
        problem: Problem,
        ordering: Vec<Vertex>,
        task: Task,
        (grain, last_cut): (Grain, usize),
        cap: Cap,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        let last_cut = last_cut.min(ordering.len());
        let sweep = explained_sweep(&problem, &ordering, (grain, last_cut), cap, meter)?;
        let alive = sweep.filter(|sweep| !sweep.is_dead());
        Ok(alive.map(|sweep| Self { task, problem, ordering, last_cut, sweep, filled: None }))
    }

    pub fn ps_values(&self) -> PsValues {
        let shapes = self.sweep.shapes().take(self.last_cut + 1);
        PsValues(shapes.map(|(rows, columns)| (rows as u32, columns as u32)).collect())
    }

    /// Steps 0 to n + m move the cut forward; in MaxSAT, as many again walk it back.
    pub fn picture(
        &mut self,
        step: usize,
        chosen: Option<Cell>,
        meter: &mut Meter,
    ) -> Result<CutPicture, OverBudget> {
        let last = self.last_cut;
        let is_walking = self.task == Task::MaxSat && step > last && last == self.ordering.len();
        let cut = if is_walking { last.saturating_sub(step - last) } else { step.min(last) };
        let (previous, table) = self.tables_around(cut, meter)?;
        let path = match &self.filled {
            Some(Filled::Costs(_, path)) if is_walking => {
                path.as_ref().map(|path| &path[..last - cut])
            }
            _ => None,
        };
        let (rows, columns) = self.sweep.shape(cut);
        let at =
            |index: usize, columns: usize| Cell { row: index / columns, column: index % columns };
        let on_path = path.and_then(|path| path.last()).map(|(_, term)| at(term.from, columns));
        let chosen = chosen.filter(|cell| cell.row < rows && cell.column < columns).or(on_path);
        let chosen = chosen.unwrap_or_else(|| at(table.telling_cell(), columns));
        let terms: Vec<Term> = match cut.checked_sub(1) {
            Some(step) => {
                self.sweep.terms_into(step, chosen.row * columns + chosen.column).collect()
            }
            None => Vec::new(),
        };
        let source = |&term: &Term| Predecessor {
            cell: at(term.from, self.sweep.shape(cut - 1).1),
            value: previous.text(term.from),
            assigned: term.value,
            penalty: self.sweep.penalty(cut - 1, term),
        };
        let sources: Vec<Predecessor> = terms.iter().take(MOST_SOURCES).map(source).collect();
        let first_source = sources.first().map_or(Cell::default(), |source| source.cell);
        Ok(CutPicture {
            task: self.task,
            cut,
            table: self.window(cut, &table, chosen),
            previous: cut.checked_sub(1).map(|before| self.window(before, &previous, first_source)),
            chosen,
            sources,
            source_count: terms.len(),
            walked: path.map(|path| {
                path.iter().filter_map(|(var, term)| Some(Lit::new((*var)?, term.value))).collect()
            }),
        })
    }

    /// The tables before and at the cut; the first is empty at cut 0.
    fn tables_around(
        &mut self,
        cut: usize,
        meter: &mut Meter,
    ) -> Result<(Values, Values), OverBudget> {
        let (sweep, origin) = (&self.sweep, &self.problem.origin);
        let filled = match (&mut self.filled, self.task) {
            (Some(filled), _) => filled,
            (empty, Task::Count) => empty.insert(Filled::Counts(vec![sweep.first_table(&Count)])),
            (empty, Task::MaxSat) => {
                let tables = sweep.tables(&LeastCost, origin, meter)?;
                let is_feasible = tables.total().is_some_and(|&cost| cost != HARD);
                let path = is_feasible.then(|| {
                    sweep.walk_back(&LeastCost, origin, &tables, &mut LeastCost).collect()
                });
                empty.insert(Filled::Costs(tables, path))
            }
        };
        match filled {
            Filled::Costs(tables, _) => {
                let previous =
                    cut.checked_sub(1).map_or(Vec::new(), |before| tables.at(before).to_vec());
                Ok((Values::Costs(previous), Values::Costs(tables.at(cut).to_vec())))
            }
            Filled::Counts(checkpoints) => {
                let start = (cut.saturating_sub(1) / CHECKPOINT_GAP).min(checkpoints.len() - 1);
                let (mut previous, mut table) = (Vec::new(), checkpoints[start].clone());
                for step in start * CHECKPOINT_GAP..cut {
                    let next = sweep.next_table(&Count, origin, step, &table, meter)?;
                    previous = std::mem::replace(&mut table, next);
                    if step + 1 == checkpoints.len() * CHECKPOINT_GAP {
                        meter.hold(table.iter().map(|count| 32 + count.bits() as usize / 8).sum());
                        checkpoints.push(table.clone());
                    }
                }
                Ok((Values::Counts(previous), Values::Counts(table)))
            }
        }
    }

    /// The page of the table at `cut` that holds `cell`.
    fn window(&self, cut: usize, values: &Values, cell: Cell) -> TableWindow {
        let (rows, columns) = self.sweep.shape(cut);
        let page = |index: usize, size: usize, total: usize| {
            index / size * size..total.min((index / size + 1) * size)
        };
        let (row_page, column_page) =
            (page(cell.row, WINDOW.row, rows), page(cell.column, WINDOW.column, columns));
        let (before, after) = self.ordering.split_at(cut);
        let witness = |row, column| self.sweep.witness(self.problem.var_count(), cut, row, column);
        let row_witnesses = Vec::from_iter(row_page.clone().map(|row| witness(row, 0)));
        let column_witnesses = Vec::from_iter(column_page.clone().map(|column| witness(0, column)));
        let texts = |row: usize| {
            column_page.clone().map(|column| values.text(row * columns + column)).collect()
        };
        TableWindow {
            rows: self.sets((rows, row_page.start), after, before, &row_witnesses),
            columns: self.sets((columns, column_page.start), before, after, &column_witnesses),
            values: row_page.map(texts).collect(),
        }
    }

    /// What each assignment of the variables among `vars` makes of the clauses or rules among `clauses`.
    fn sets(
        &self,
        (total, first): (usize, usize),
        clauses: &[Vertex],
        vars: &[Vertex],
        assignments: &[Vec<bool>],
    ) -> SetWindow {
        let problem = &self.problem;
        let mut is_read = vec![false; problem.var_count()];
        vars.iter()
            .filter_map(|vertex| vertex.as_var())
            .for_each(|var| is_read[var.index()] = true);
        let read = |clause: ClauseId| {
            problem.clauses[clause.index()].iter().filter(|literal| is_read[literal.var().index()])
        };
        let clauses = clauses.iter().filter_map(|vertex| vertex.as_clause());
        let crossing = Vec::from_iter(clauses.filter(|&clause| read(clause).next().is_some()));
        if !problem.has_rules() {
            let satisfied = |values: &Vec<bool>| {
                crossing
                    .iter()
                    .copied()
                    .filter(|&it| read(it).any(|own| own.holds(values)))
                    .collect()
            };
            let sets = assignments.iter().map(satisfied).collect();
            return SetWindow { total, first, sets, allowances: None };
        }
        let allowance = |clause: ClauseId, values: &[bool]| {
            let count = problem.clauses[clause.index()].len();
            let rule = problem.rule(clause.index()).unwrap_or(&Rule::CLAUSE);
            let residual =
                rule.after_all(count, read(clause).map(|&it| (it, values[it.var().index()])));
            Allowance { residual, unread: count - read(clause).count() }
        };
        let allowances = assignments
            .iter()
            .map(|values| crossing.iter().map(|&it| allowance(it, values)).collect());
        let allowances = Some(allowances.collect());
        SetWindow { total, first, sets: vec![crossing; assignments.len()], allowances }
    }
}

enum Values {
    Counts(Vec<BigUint>),
    Costs(Vec<u64>),
}

impl Values {
    fn text(&self, index: usize) -> String {
        match self {
            Self::Counts(counts) => counts[index].to_string(),
            Self::Costs(costs) if costs[index] == HARD => "∞".into(),
            Self::Costs(costs) => costs[index].to_string(),
        }
    }

    /// The cell to explain when none is chosen: the largest count or the least cost.
    fn telling_cell(&self) -> usize {
        let best = match self {
            Self::Counts(counts) => (0..counts.len()).rev().max_by_key(|&index| &counts[index]),
            Self::Costs(costs) => (0..costs.len()).min_by_key(|&index| costs[index]),
        };
        best.unwrap_or(0)
    }
}
