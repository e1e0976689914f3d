//! A rule in words, and what it still allows at a cut.

use super::{Sentence, counted, grouped, say};
use crate::formula::{ClauseId, Expr, Formula, Rule};
use crate::solve::Allowance;

/// Operands below this depth are left out.
const DEEPEST: usize = 3;

/// What a clause or a rule demands.
pub fn demand(formula: &Formula, clause: ClauseId) -> Sentence {
    let literals = formula.clause(clause);
    match formula.rule(clause) {
        None => Sentence::clause(literals),
        Some(rule) => in_symbols(&rule.as_expr(literals), 0),
    }
}

fn in_symbols(expr: &Expr, depth: usize) -> Sentence {
    if let Some(holds) = expr.as_constant() {
        return if holds { "⊤" } else { "⊥" }.into();
    }
    if let Some((literal, sign)) = expr.as_literal() {
        return literal.signed(sign).into();
    }
    let operands = expr.operands();
    let part = |operand| in_symbols(operand, depth + 1);
    let joined = |between| {
        Sentence::joined(&mut operands.iter().map(part), operands.len(), between, between)
    };
    let whole = match *expr {
        _ if depth > DEEPEST => return "…".into(),
        Expr::Leaf(_) | Expr::Not(_) => return say!("¬{}", joined("")),
        Expr::And(_) => joined(" ∧ "),
        Expr::Or(_) => joined(" ∨ "),
        Expr::Xor(_) => joined(" ⊕ "),
        Expr::Choice(ref parts) => {
            say!("if {} then {} else {}", part(&parts[0]), part(&parts[1]), part(&parts[2]))
        }
        Expr::Between { least, most, .. } => {
            say!("{} of {}", how_many(least, most, operands.len()), joined(", "))
        }
    };
    if depth == 0 { whole } else { say!("({})", whole) }
}

fn how_many(least: usize, most: usize, count: usize) -> String {
    match (least, most) {
        _ if least == most => format!("exactly {}", grouped(least)),
        (0, _) => format!("at most {}", grouped(most)),
        _ if most >= count => format!("at least {}", grouped(least)),
        _ => format!("from {} to {}", grouped(least), grouped(most)),
    }
}

/// A few characters for the heading of a table. Other formulas are told apart by their `rank`, from 0.
pub fn allowance_mark(Allowance { residual, unread }: &Allowance, rank: usize) -> String {
    match *residual {
        Rule::Settled(true) => "ok".into(),
        Rule::Settled(false) => "no".into(),
        Rule::Between { least, most } if least == most => format!("={least}"),
        Rule::Between { least: 0, most } => format!("≤{most}"),
        Rule::Between { least, most } if most >= *unread => format!("≥{least}"),
        Rule::Between { least, most } => format!("{least}–{most}"),
        Rule::Parity { is_odd } => if is_odd { "odd" } else { "even" }.into(),
        Rule::Other(_) => format!("f{}", rank + 1),
    }
}

/// As in "L2[3] needs at most 1 of its 2 other literals".
pub fn allowance(clause: ClauseId, Allowance { residual, unread }: &Allowance) -> Sentence {
    let others = counted(*unread, "other literal");
    match *residual {
        Rule::Settled(true) => say!("{} holds", clause),
        Rule::Settled(false) => say!("{} is broken", clause),
        Rule::Between { least, most } => {
            say!("{} needs {} of its {}", clause, how_many(least, most, *unread), others)
        }
        Rule::Parity { is_odd } => {
            say!(
                "{} needs an {} number of its {}",
                clause,
                if is_odd { "odd" } else { "even" },
                others
            )
        }
        Rule::Other(ref expr) => say!("{} needs {}", clause, in_symbols(expr, 1)),
    }
}

#[cfg(test)]
mod tests {
    use crate::input::{KeptRules, Options, parse_with};
    use crate::narration::labelled_clause;

    #[test]
    fn each_rule_is_told_under_the_name_of_its_line_and_index() {
        let text = "for i in 1..2: atmost(1, x[i..i+1])\n!atleast(2, a, !b, c)\nP: a xor b xor c\na -> b & c\na | b";
        let options = Options { kept_rules: KeptRules::Counting, ..Options::default() };
        let formula = parse_with(text, &options).unwrap().formula;
        let mut told = Vec::from_iter(
            formula.clause_ids().map(|it| labelled_clause(&formula, it).text(&formula)),
        );
        told.sort();
        assert_eq!(
            told,
            [
                "L1[1]: at most 1 of x[1], x[2]",
                "L1[2]: at most 1 of x[2], x[3]",
                "L2: at most 1 of a, ¬b, c",
                "L4: ¬a ∨ (b ∧ c)",
                "L5: a ∨ b",
                "P: a ⊕ b ⊕ c"
            ]
        );
    }
}
