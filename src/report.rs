//! Answers as files: a MaxSAT solution, shares and random models.
//!
//! Invariant: whatever the order on screen, a DIMACS variable leaves with the number that it had in
//! the file that was opened, and a variable of the plain notation with its name.

use crate::formula::{Formula, Lit, Var};
use crate::input::{Notation, plain_name};
use crate::solve::{Distribution, Weighing};
use crate::sorting::sort_by_key;
use crate::spreadsheet::{as_text, csv};

#[derive(Clone, Copy)]
pub(crate) struct Report<'data> {
    pub formula: &'data Formula,
    pub notation: Notation,
    /// The literals fixed in the models view.
    pub fixed: &'data [Lit],
}

impl Report<'_> {
    fn is_numbered(self) -> bool {
        self.notation == Notation::Dimacs
    }

    /// In the order of the opened file.
    fn as_opened(self, vars: impl Iterator<Item = Var>) -> Vec<Var> {
        let mut vars: Vec<Var> = vars.collect();
        sort_by_key(&mut vars, |&var| self.formula.original_number(var));
        vars
    }

    /// Whether a variable is named as another number would be, as in a file that was saved in other orders.
    fn has_another_s_name(self, var: Var) -> bool {
        let name = self.formula.var_name(var);
        let number = name.strip_prefix('x').and_then(|digits| digits.parse::<usize>().ok());
        number.is_some_and(|number| number != self.formula.original_number(var))
    }

    fn spelled(self, literal: Lit) -> String {
        let sign = if literal.is_positive() { "" } else { "-" };
        match self.is_numbered() {
            true => format!("{sign}{}", self.formula.original_number(literal.var())),
            false => format!("{sign}{}", plain_name(&self.formula.var_name(literal.var()))),
        }
    }

    fn spelled_all(self, literals: impl Iterator<Item = Lit>) -> String {
        literals.map(|literal| self.spelled(literal)).collect::<Vec<_>>().join(" ")
    }

    /// In the format of the MaxSAT Evaluation; for the plain notation, the `v` line has names.
    /// With a lower bound, the cost is not proved least.
    pub fn solution(self, cost: u64, values: &[bool], lower_bound: Option<u64>) -> String {
        let formula = self.formula;
        let mut remarks = String::new();
        if !self.fixed.is_empty() {
            let fixed = self.spelled_all(self.fixed.iter().copied());
            remarks += &format!("c MaxSAT does not use the literals fixed in Models: {fixed}\n");
        }
        let line = if self.is_numbered() {
            let count =
                formula.user_vars().map(|var| formula.original_number(var)).max().unwrap_or(0);
            let mut bits = vec!['0'; count];
            for var in formula.user_vars().filter(|var| values[var.index()]) {
                bits[formula.original_number(var) - 1] = '1';
            }
            if !formula.original_numbers.is_empty() {
                remarks += "c The variables are numbered as in the file that was opened.\n";
            }
            if let Some(var) = formula.user_vars().find(|&var| self.has_another_s_name(var)) {
                let number = formula.original_number(var);
                let name = formula.var_name(var);
                remarks += &format!(
                    "c The values follow the file's numbers and not its names: number {number} is {name}.\n"
                );
            }
            if count > formula.var_count() {
                remarks += "c Variables that were removed from it stand as 0.\n";
            }
            bits.into_iter().collect()
        } else {
            let vars = self.as_opened(formula.user_vars());
            self.spelled_all(vars.into_iter().map(|var| Lit::new(var, values[var.index()])))
        };
        match lower_bound {
            None => format!("{remarks}o {cost}\ns OPTIMUM FOUND\nv {line}\n"),
            Some(lower) => format!(
                "{remarks}c lower bound {lower}\nc not proved optimal\no {cost}\ns SATISFIABLE\nv {line}\n"
            ),
        }
    }

    pub fn shares_csv(self, distribution: &Distribution) -> String {
        let heading = qualified("share", distribution.weighing);
        // Debug, unlike Display, gives a tiny share an exponent.
        self.table(&[heading], |var, fixed| {
            vec![format!("{:?}", fixed.map_or(distribution.shares[var.index()], f64::from))]
        })
    }

    /// One column for each model, since a spreadsheet has far more rows than columns.
    pub fn samples_csv(self, distribution: &Distribution) -> String {
        let name = qualified("sample", distribution.weighing);
        let headings: Vec<String> =
            (1..=distribution.samples.len()).map(|number| format!("{name} {number}")).collect();
        self.table(&headings, |var, fixed| {
            distribution
                .samples
                .iter()
                .map(|sample| u8::from(fixed.unwrap_or(sample[var.index()])).to_string())
                .collect()
        })
    }

    /// One row for each variable that is shown or fixed. `cells` is given its fixed value, if any.
    fn table(
        self,
        headings: &[String],
        cells: impl Fn(Var, Option<bool>) -> Vec<String>,
    ) -> String {
        let mut fixed = vec![None; self.formula.var_count()];
        for literal in self.fixed {
            fixed[literal.var().index()] = Some(literal.is_positive());
        }
        let is_listed = |&var: &Var| !self.formula.is_hidden(var) || fixed[var.index()].is_some();
        let heading = ["number", "name", "fixed"]
            .map(String::from)
            .into_iter()
            .chain(headings.iter().cloned());
        let row = |var: Var| {
            let own = [
                self.formula.original_number(var).to_string(),
                as_text(&self.formula.var_name(var)),
                fixed[var.index()].map_or(String::new(), |value| u8::from(value).to_string()),
            ];
            own.into_iter().chain(cells(var, fixed[var.index()])).collect::<Vec<_>>()
        };
        let rows = std::iter::once(heading.collect())
            .chain(self.as_opened(self.formula.user_vars().filter(is_listed)).into_iter().map(row));
        csv(rows.map(|row| row.into_iter().skip(usize::from(!self.is_numbered()))))
    }
}

fn qualified(noun: &str, weighing: Weighing) -> String {
    if weighing == Weighing::ByLiterals { format!("weighted {noun}") } else { noun.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Meter};
    use crate::input::{parse, write};
    use crate::solve::Solver;
    use crate::solve_maxsat;
    use crate::testing::{for_seeds, random_wcnf};

    #[test]
    fn a_solution_holds_against_the_opened_file_however_often_it_was_reordered() {
        for_seeds(300, |rng| {
            let opened = random_wcnf(rng, 20, 12);
            let mut formula = opened.clone();
            for _ in 0..rng.usize(0..3) {
                let (mut vars, clauses): (Vec<_>, Vec<_>) =
                    (formula.vars().collect(), formula.clause_ids().collect());
                rng.shuffle(&mut vars);
                let text = write(&formula.rearranged(&vars, &clauses), Notation::Dimacs);
                formula = parse(&text).unwrap().formula;
            }
            let Some(optimum) = solve_maxsat(&formula, Budget::default()).unwrap() else { return };
            let saved = Report { formula: &formula, notation: Notation::Dimacs, fixed: &[] }
                .solution(optimum.cost(), optimum.assignment(), None);
            let bits = saved.lines().find_map(|line| line.strip_prefix("v ")).unwrap();
            let values: Vec<bool> = bits.chars().map(|bit| bit == '1').collect();
            assert_eq!(
                (values.len(), opened.cost(&values)),
                (opened.var_count(), Some(optimum.cost()))
            );
        });
    }

    #[test]
    fn tables_keep_the_opened_numbers_the_fixed_values_and_names_as_text() {
        let text = "c kinterval original 2 1\nc 1 =a,b\nc 2 x1\np cnf 2 1\n1 2 0";
        let (formula, fixed) = (parse(text).unwrap().formula, [Lit::from_dimacs(-1)]);
        let mut solver = Solver::new(&formula, Meter::new(Budget::default())).fixing(&fixed);
        let distribution = solver.distribution(Weighing::Uniform, 2, 1).unwrap().unwrap();
        let report = Report { formula: &formula, notation: Notation::Dimacs, fixed: &fixed };
        assert_eq!(
            report.shares_csv(&distribution),
            "number,name,fixed,share\n1,x1,,1.0\n2,\"'=a,b\",0,0.0\n"
        );
        assert!(
            report
                .samples_csv(&distribution)
                .starts_with("number,name,fixed,sample 1,sample 2\n1,x1,,1,1\n")
        );
        let optimum = solve_maxsat(&formula, Budget::default()).unwrap().unwrap();
        assert!(
            report
                .solution(optimum.cost(), optimum.assignment(), None)
                .starts_with("c MaxSAT does not use the literals fixed in Models: -2\n")
        );
    }

    #[test]
    fn a_hidden_variable_has_a_row_if_it_is_fixed() {
        let formula = parse("p cnf 3 1\nc p show 1 0\n1 2 3 0").unwrap().formula;
        let fixed = [Lit::from_dimacs(2)];
        let meter = Meter::new(Budget::default());
        let mut solver = Solver::new(&formula, meter).fixing(&fixed).projecting();
        let distribution = solver.distribution(Weighing::Uniform, 1, 1).unwrap().unwrap();
        let report = Report { formula: &formula, notation: Notation::Dimacs, fixed: &fixed };
        assert_eq!(
            report.shares_csv(&distribution),
            "number,name,fixed,share\n1,x1,,0.5\n2,x2,1,1.0\n"
        );
        assert!(report.samples_csv(&distribution).ends_with("\n2,x2,1,1\n"));
    }

    #[test]
    fn a_solution_says_so_if_the_names_suggest_other_numbers() {
        let saved = |text| {
            let formula = parse(text).unwrap().formula;
            Report { formula: &formula, notation: Notation::Dimacs, fixed: &[] }.solution(
                0,
                &[true, false],
                None,
            )
        };
        assert!(saved("c 1 x2\nc 2 x1\np cnf 2 1\n1 0").contains("not its names: number 1 is x2."));
        assert!(saved("c 1 rain\np cnf 2 1\n1 0").starts_with("o 0"));
    }

    #[test]
    fn a_plain_formula_s_solution_has_names() {
        let formula = parse("vars: wet \"a b\"\n-wet\n\"a b\"").unwrap().formula;
        let optimum = solve_maxsat(&formula, Budget::default()).unwrap().unwrap();
        let report = Report { formula: &formula, notation: Notation::Plain, fixed: &[] };
        assert_eq!(
            report.solution(optimum.cost(), optimum.assignment(), None),
            "o 0\ns OPTIMUM FOUND\nv -wet \"a b\"\n"
        );
        assert_eq!(
            report.solution(1, &[true, true], Some(0)),
            "c lower bound 0\nc not proved optimal\no 1\ns SATISFIABLE\nv wet \"a b\"\n"
        );
    }
}
