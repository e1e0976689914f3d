//! CNF by distribution, for as long as it stays small.
//!
//! Each part is expanded once, for both its signs if need be, so nested equivalences take linear time.

use crate::formula::Expr;
use crate::formula::Lit;

/// Every clause is sorted, and none is a tautology.
pub type Clauses = Vec<Vec<Lit>>;
/// The clauses of a part's negation, and of the part; `None` if too large or not wanted.
type Both = [Option<Clauses>; 2];

const FEW_CLAUSES: usize = 16;
/// Overlapping counters are far wider than the clauses that they would save.
const FEW_FOR_COUNTING: usize = 128;

/// Clauses that all hold exactly when `expr` has this value; `None` if that would take many.
pub fn distributed(expr: &Expr, value: bool) -> Option<Clauses> {
    let mut leaves = 0;
    expr.visit(&mut |_| leaves += 1);
    let few = if matches!(expr, Expr::Between { .. }) { FEW_FOR_COUNTING } else { FEW_CLAUSES };
    let room = Room { clauses: few.max(leaves), literals: (8 * few).max(4 * leaves) };
    room.expand(expr, [!value, value])[usize::from(value)].take()
}

#[derive(Clone, Copy)]
struct Room {
    clauses: usize,
    literals: usize,
}

impl Room {
    fn expand(self, expr: &Expr, wanted: [bool; 2]) -> Both {
        let of_operands = match expr {
            Expr::And(_) | Expr::Or(_) => wanted,
            Expr::Not(_) => [wanted[1], wanted[0]],
            _ => [true; 2],
        };
        let parts: Vec<Both> =
            expr.operands().iter().map(|operand| self.expand(operand, of_operands)).collect();
        [false, true]
            .map(|sign| wanted[usize::from(sign)].then(|| self.signed(expr, sign, &parts))?)
    }

    fn signed(self, expr: &Expr, sign: bool, parts: &[Both]) -> Option<Clauses> {
        let part = |index: usize, sign: bool| parts[index][usize::from(sign)].clone();
        let each = (0..parts.len()).map(|index| part(index, sign));
        match *expr {
            Expr::Leaf(literal) => Some(vec![vec![literal.signed(sign)]]),
            Expr::Not(_) => part(0, !sign),
            Expr::And(_) | Expr::Or(_) if matches!(expr, Expr::And(_)) == sign => self.all(each),
            Expr::And(_) | Expr::Or(_) => self.any(each),
            Expr::Choice(_) => self.choice(&parts[0], [part(2, sign), part(1, sign)]),
            Expr::Xor(_) => {
                let mut parity = [Some(Vec::new()), Some(vec![Vec::new()])];
                for next in parts {
                    let [even, odd] = parity;
                    parity = [
                        self.choice(next, [even.clone(), odd.clone()]),
                        self.choice(next, [odd, even]),
                    ];
                    parity.iter().flatten().next()?;
                }
                parity[usize::from(sign)].take()
            }
            Expr::Between { least, most, .. } => {
                let (count, beyond) = (parts.len(), most.saturating_add(1));
                let at_least =
                    |bound: usize| self.among_any((count + 1).saturating_sub(bound), true, parts);
                let below = |bound: usize| self.among_any(bound, false, parts);
                if sign {
                    self.all([at_least(least), below(beyond)])
                } else {
                    self.any([below(least), at_least(beyond)])
                }
            }
        }
    }

    fn choice(self, [fails, holds]: &Both, [otherwise, then]: Both) -> Option<Clauses> {
        self.all([self.any([fails.clone(), then]), self.any([holds.clone(), otherwise])])
    }

    /// Among any `size` of the parts, one has this sign.
    fn among_any(self, size: usize, sign: bool, parts: &[Both]) -> Option<Clauses> {
        let mut chosen = (size <= parts.len()).then(|| Vec::from_iter(0..size));
        self.all(std::iter::from_fn(|| {
            let subset = chosen.take()?;
            let clauses =
                self.any(subset.iter().map(|&index| parts[index][usize::from(sign)].clone()));
            chosen = next_subset(subset, parts.len());
            Some(clauses)
        }))
    }

    fn all(self, parts: impl IntoIterator<Item = Option<Clauses>>) -> Option<Clauses> {
        let (mut clauses, mut literals, mut steps) = (Vec::new(), 0, 0);
        for part in parts {
            let part = part?;
            // Parts that are simply true count too, since there may be no end to them.
            (steps, literals) = (steps + part.len().max(1), literals + size(&part));
            clauses.extend(part);
            (steps <= 2 * self.clauses && literals <= self.literals).then_some(())?;
        }
        self.kept(clauses)
    }

    fn any(self, parts: impl IntoIterator<Item = Option<Clauses>>) -> Option<Clauses> {
        let parts: Vec<Clauses> = parts.into_iter().collect::<Option<_>>()?;
        let (single, several): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| part.len() == 1);
        let mut product = Vec::from_iter(tidied(single.concat().concat()));
        for part in several {
            let literals = size(&product)
                .saturating_mul(part.len())
                .saturating_add(size(&part).saturating_mul(product.len()));
            (literals <= 4 * self.literals).then_some(())?;
            let joined = |left: &Vec<Lit>| {
                part.iter()
                    .filter_map(|right| tidied([&left[..], right].concat()))
                    .collect::<Vec<_>>()
            };
            product = self.kept(product.iter().flat_map(joined).collect())?;
        }
        Some(product)
    }

    /// Without the clauses that others imply, if they then fit.
    fn kept(self, mut clauses: Clauses) -> Option<Clauses> {
        if clauses.len() <= 4 * FEW_CLAUSES {
            let implies = |short: &[Lit], long: &[Lit]| {
                short.iter().all(|literal| long.binary_search(literal).is_ok())
            };
            for clause in std::mem::take(&mut clauses) {
                if !clauses.iter().any(|other| implies(other, &clause)) {
                    clauses.retain(|other| !implies(&clause, other));
                    clauses.push(clause);
                }
            }
        }
        (clauses.len() <= self.clauses && size(&clauses) <= self.literals).then_some(clauses)
    }
}

fn size(clauses: &Clauses) -> usize {
    clauses.iter().map(Vec::len).sum()
}

/// `None` for a tautology.
fn tidied(mut clause: Vec<Lit>) -> Option<Vec<Lit>> {
    clause.sort_unstable();
    clause.dedup();
    clause.is_sorted_by(|a, b| a.var() < b.var()).then_some(clause)
}

/// In lexicographic order, of the numbers below `count`.
fn next_subset(mut subset: Vec<usize>, count: usize) -> Option<Vec<usize>> {
    let size = subset.len();
    let movable = (0..size).rfind(|&place| subset[place] < count - size + place)?;
    let first = subset[movable] + 1;
    subset[movable..].iter_mut().zip(first..).for_each(|(member, number)| *member = number);
    Some(subset)
}
