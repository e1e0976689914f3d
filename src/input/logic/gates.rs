//! Helper variables for what is too large to distribute.
//!
//! Invariant: a helper's clauses fix its value for any values of the variables before it, and rule
//! out none of those. So counts never change.

use std::ops::Not;

use crate::formula::Expr;
use crate::formula::{Lit, Var};
use crate::input::{Problem, limits};

#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    Constant(bool),
    Literal(Lit),
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(literal) => Self::Literal(!literal),
        }
    }
}

impl Signal {
    fn literal(self) -> Option<Lit> {
        if let Self::Literal(literal) = self { Some(literal) } else { None }
    }
}

/// `None` if the clause is simply true.
pub fn clause_of(signals: &[Signal]) -> Option<Vec<Lit>> {
    (!signals.contains(&Signal::Constant(true)))
        .then(|| signals.iter().copied().filter_map(Signal::literal).collect())
}

type Gated<Value = Signal> = Result<Value, Problem<'static>>;

pub struct Gates {
    /// The user's variables come first, and then the helpers as they were made.
    user_count: usize,
    /// For each helper, the last of the user's variables that it depends on.
    anchors: Vec<Var>,
    most_helpers: usize,
    /// Those not yet taken away.
    pub definitions: Vec<Vec<Lit>>,
}

impl Gates {
    pub fn new(user_count: usize, most_helpers: usize) -> Self {
        let most_helpers = most_helpers.min(limits::VARIABLES.saturating_sub(user_count));
        Self { user_count, anchors: Vec::new(), most_helpers, definitions: Vec::new() }
    }

    pub fn helpers(&self) -> impl Iterator<Item = Var> + use<> {
        (self.user_count..self.user_count + self.anchors.len()).map(Var::from_index)
    }

    /// Sorts each helper right after the last variable that it depends on.
    pub fn place(&self, var: Var) -> (Var, Var) {
        (var.index().checked_sub(self.user_count).map_or(var, |helper| self.anchors[helper]), var)
    }

    /// What has the same value as `expr`.
    pub fn signal(&mut self, expr: &Expr) -> Gated {
        let mut inputs = self.signals(expr.operands())?;
        if matches!(expr, Expr::Xor(_) | Expr::Between { .. }) {
            crate::sorting::sort_by_key(&mut inputs, |input| {
                input.literal().map(|literal| self.place(literal.var()))
            });
        }
        match *expr {
            Expr::Leaf(literal) => Ok(Signal::Literal(literal)),
            Expr::Not(_) => Ok(!inputs[0]),
            Expr::And(_) => self.all(&inputs),
            Expr::Or(_) => self.any(&inputs),
            Expr::Choice(_) => self.choice(inputs[0], inputs[1], inputs[2]),
            Expr::Xor(_) => inputs
                .into_iter()
                .try_fold(Signal::Constant(false), |parity, next| self.choice(parity, !next, next)),
            Expr::Between { least, most, .. } => self.between(least, most, &inputs),
        }
    }

    pub fn signals(&mut self, exprs: &[Expr]) -> Gated<Vec<Signal>> {
        exprs.iter().map(|expr| self.signal(expr)).collect()
    }

    fn helper(&mut self, inputs: &[Signal]) -> Gated {
        if self.anchors.len() == self.most_helpers {
            return Err(Problem::OverLimit { limit: self.most_helpers, what: "helper variables" });
        }
        let anchors = inputs.iter().filter_map(|input| Some(self.place(input.literal()?.var()).0));
        let var = Var::from_index(self.user_count + self.anchors.len());
        self.anchors.push(anchors.max().expect("constants need no helper"));
        Ok(Signal::Literal(Lit::new(var, true)))
    }

    fn define(&mut self, clause: &[Signal]) {
        self.definitions.extend(clause_of(clause));
    }

    fn any(&mut self, inputs: &[Signal]) -> Gated {
        let Some(literals) = clause_of(inputs) else { return Ok(Signal::Constant(true)) };
        if literals.len() < 2 {
            return Ok(literals.first().copied().map_or(Signal::Constant(false), Signal::Literal));
        }
        let output = self.helper(inputs)?;
        inputs.iter().for_each(|&input| self.define(&[!input, output]));
        self.define(&[inputs, &[!output]].concat());
        Ok(output)
    }

    fn all(&mut self, inputs: &[Signal]) -> Gated {
        let literals: Vec<Lit> = inputs.iter().copied().filter_map(Signal::literal).collect();
        if literals.len() < 2 || inputs.contains(&Signal::Constant(false)) {
            return Ok(!self.any(&inputs.iter().map(|&input| !input).collect::<Vec<_>>())?);
        }
        // Not through `any`, so that the helper is true when the ∧ is, as a reader expects.
        let output = self.helper(inputs)?;
        inputs.iter().for_each(|&input| self.define(&[input, !output]));
        self.define(&inputs.iter().map(|&input| !input).chain([output]).collect::<Vec<_>>());
        Ok(output)
    }

    fn choice(&mut self, condition: Signal, then: Signal, otherwise: Signal) -> Gated {
        if let Signal::Constant(value) = condition {
            return Ok(if value { then } else { otherwise });
        }
        let output = self.helper(&[condition, then, otherwise])?;
        for (unless, value) in [(!condition, then), (condition, otherwise)] {
            self.define(&[unless, !value, output]);
            self.define(&[unless, value, !output]);
        }
        Ok(output)
    }

    /// A sequential counter, without the counts that can no longer matter.
    fn between(&mut self, least: usize, most: usize, inputs: &[Signal]) -> Gated {
        let count = inputs.len();
        if least > most.min(count) {
            return Ok(Signal::Constant(false));
        }
        let beyond = most.min(count) + 1;
        let lowest = if least > 0 { least } else { beyond };
        let highest = if beyond <= count { beyond } else { least };
        let mut at_least = vec![Signal::Constant(false); beyond + 1];
        at_least[0] = Signal::Constant(true);
        for (seen, &input) in (1..).zip(inputs) {
            for bound in (lowest.saturating_sub(count - seen).max(1)..=highest.min(seen)).rev() {
                at_least[bound] = self.count_on(at_least[bound], at_least[bound - 1], input)?;
            }
        }
        self.all(&[at_least[least], !at_least[beyond]])
    }

    /// `already ∨ (one_short ∧ input)`, where `already` implies `one_short`.
    fn count_on(&mut self, already: Signal, one_short: Signal, input: Signal) -> Gated {
        match (already, one_short) {
            (Signal::Constant(false), _) | (_, Signal::Constant(false)) => {
                self.all(&[one_short, input])
            }
            (_, Signal::Constant(true)) | (Signal::Constant(true), _) => {
                self.any(&[already, input])
            }
            _ => {
                let output = self.helper(&[already, one_short, input])?;
                self.define(&[!already, output]);
                self.define(&[!one_short, !input, output]);
                self.define(&[already, input, !output]);
                self.define(&[one_short, !output]);
                Ok(output)
            }
        }
    }
}
