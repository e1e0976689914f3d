//! From rules of any shape to a CNF with the same models, laid out along the text.

mod distribute;
mod gates;
#[cfg(test)]
mod tests;

use distribute::distributed;
use gates::{Gates, clause_of};

use super::{Problem, limits};
use crate::formula::{ClauseId, Expr, Formula, Lit, Role, Rule, Var, Weight};
use crate::sorting::{set_of, sort_by_key};

/// What a text says of one of its clauses or rules.
#[derive(Clone, Copy)]
pub struct Heading<'text> {
    pub label: Option<&'text str>,
    /// `None` throughout a text without weights.
    pub weight: Option<Weight>,
    /// The byte at which it starts.
    pub start: u32,
}

pub struct Converted {
    pub formula: Formula,
    pub clause_starts: Vec<u32>,
    /// Whether any rule was not a clause already.
    pub is_converted: bool,
}

pub struct Converter {
    result: Converted,
    gates: Gates,
    most_literals: usize,
    /// Whether each rule stays one vertex.
    pub keeps_rules: bool,
}

type Step<Value = ()> = Result<Value, Problem<'static>>;

impl Converter {
    /// `variables` has no clauses. With `is_quick`, it gives up far below the usual limits.
    pub fn new(variables: Formula, is_quick: bool) -> Self {
        let (most_helpers, most_literals) = match is_quick {
            true => (limits::QUICK_LITERALS / 10, limits::QUICK_LITERALS),
            false => (limits::HELPERS, limits::LITERALS),
        };
        Self {
            gates: Gates::new(variables.var_count(), most_helpers),
            result: Converted {
                formula: variables,
                clause_starts: Vec::new(),
                is_converted: false,
            },
            most_literals,
            keeps_rules: false,
        }
    }

    pub fn clause_count(&self) -> usize {
        self.result.clause_starts.len()
    }

    pub fn add_clause(&mut self, literals: &[Lit], heading: Heading) -> Step<ClauseId> {
        let formula = &mut self.result.formula;
        let clause = ClauseId::from_index(formula.clause_count());
        if formula.literal_count() + literals.len() > self.most_literals {
            return Err(Problem::OverLimit { limit: self.most_literals, what: "literals" });
        }
        if clause.number() > limits::CLAUSES {
            return Err(Problem::OverLimit { limit: limits::CLAUSES, what: "clauses" });
        }
        formula.push(literals.iter().copied());
        heading.weight.into_iter().for_each(|weight| formula.set_weight(clause, weight));
        if let Some(label) = heading.label.filter(|&label| formula.clause_label(clause) != label) {
            formula.clause_labels.insert(clause, label.to_owned());
        }
        self.result.clause_starts.push(heading.start);
        Ok(clause)
    }

    pub fn add_vertex(&mut self, rule: Rule, literals: &[Lit], heading: Heading) -> Step {
        let clause = self.add_clause(literals, heading)?;
        self.result.formula.rules.by_clause.insert(clause, rule);
        Ok(())
    }

    /// However many clauses the rule becomes, MaxSAT pays for it once.
    pub fn add_rule(&mut self, rule: &Expr, heading: Heading) -> Step {
        if let Some(literals) = rule.as_clause() {
            return self.add_clause(&literals, heading).map(drop);
        }
        self.result.is_converted = true;
        if self.keeps_rules {
            let (rule, literals) = Rule::of(rule);
            return self.add_vertex(rule, &literals, heading);
        }
        let demands = self.demands(rule, true, matches!(heading.weight, Some(Weight::Soft(_))))?;
        let own = match demands.len() {
            1 => Role::Alone,
            _ => Role::PartOf(self.result.formula.clause_count() as u32),
        };
        let definitions = std::mem::take(&mut self.gates.definitions);
        let has_helpers = !definitions.is_empty();
        let mut clauses: Vec<_> =
            definitions.into_iter().map(|clause| (clause, Role::Definition)).collect();
        clauses.extend(demands.into_iter().map(|clause| (clause, own)));
        if has_helpers {
            let last =
                |clause: &[Lit]| clause.iter().map(|literal| self.gates.place(literal.var())).max();
            sort_by_key(&mut clauses, |(clause, _)| last(clause));
        }
        for (number, (literals, role)) in (1..).zip(&clauses) {
            let numbered = heading
                .label
                .filter(|_| clauses.len() > 1)
                .map(|label| format!("{label}.{number}"));
            let weight = heading
                .weight
                .map(|weight| if *role == Role::Definition { Weight::Hard } else { weight });
            let label = numbered.as_deref().or(heading.label);
            let clause = self.add_clause(literals, Heading { label, weight, ..heading })?;
            if weight.is_none() {
                self.result.formula.set_role(clause, *role);
            }
        }
        Ok(())
    }

    /// Clauses that all hold exactly when the rule has this value. A soft rule gets at most one.
    fn demands(&mut self, rule: &Expr, value: bool, is_soft: bool) -> Step<Vec<Vec<Lit>>> {
        let is_junction = matches!(rule, Expr::And(_) | Expr::Or(_));
        let needs_all = matches!(rule, Expr::And(_)) == value;
        if let Expr::Not(inner) = rule {
            return self.demands(inner, !value, is_soft);
        }
        if is_junction && needs_all && !is_soft {
            let each = rule.operands().iter().map(|operand| self.demands(operand, value, false));
            return Ok(each.collect::<Step<Vec<_>>>()?.concat());
        }
        if let Some(clauses) = distributed(rule, value).filter(|all| !is_soft || all.len() <= 1) {
            return Ok(clauses);
        }
        let ways =
            if is_junction && !needs_all { rule.operands() } else { std::slice::from_ref(rule) };
        let signals = self.gates.signals(ways)?.into_iter();
        let signals: Vec<_> = signals.map(|signal| if value { signal } else { !signal }).collect();
        Ok(Vec::from_iter(clause_of(&signals)))
    }

    pub fn finish(mut self) -> Converted {
        let formula = &mut self.result.formula;
        formula.helpers = set_of(self.gates.helpers());
        if formula.helpers.is_empty() {
            return self.result;
        }
        let marks = |name: &String| name.len() - name.trim_start_matches('@').len();
        let prefix = "@".repeat(1 + formula.var_names.values().map(marks).max().unwrap_or(0));
        let mut order: Vec<Var> = formula.vars().collect();
        sort_by_key(&mut order, |&var| self.gates.place(var));
        let helpers = order.iter().filter(|var| formula.helpers.contains(var));
        formula
            .var_names
            .extend(helpers.zip(1..).map(|(&var, number)| (var, format!("{prefix}{number}"))));
        formula.set_original_numbers(formula.original_numbers.clone());
        *formula = formula.rearranged(&order, &formula.clause_ids().collect::<Vec<_>>());
        self.result
    }
}
