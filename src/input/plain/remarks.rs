//! Warnings about a text that was read, but perhaps not as it was meant.

use std::collections::BTreeSet;

use super::Rule;
use super::token::{Kind, Token};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::logic::Expr;

/// A title is also a well-formed clause. It gives itself away above clauses that all have labels,
/// or by being words that no clause uses.
pub fn of_title(rules: &[Rule], warnings: &mut Warnings) {
    let [Rule { label: None, tree, .. }, others @ ..] = rules else { return };
    let Some(first) = tree.first_leaf().filter(|_| !others.is_empty()) else { return };
    let is_used = |token: &Token| {
        let mut is_used = false;
        others
            .iter()
            .for_each(|rule| rule.tree.visit(&mut |other| is_used |= other.kind == token.kind));
        is_used
    };
    let words: Vec<&Token> = tree
        .operands()
        .iter()
        .filter_map(|operand| if let Expr::Leaf(token) = operand { Some(*token) } else { None })
        .collect();
    let is_bare = first.line.text.chars().all(|c| !"([{|∨\\+&∧<>→↔".contains(c));
    let is_prose = matches!(tree, Expr::Or(all) if all.len() == words.len())
        && (2..=20).contains(&words.len())
        && words.iter().any(|word| word.text.chars().filter(|c| c.is_alphabetic()).count() > 3)
        && words.iter().all(|word| !is_used(word));
    if is_bare && (is_prose || others.iter().all(|rule| rule.label.is_some())) {
        warnings.add(Assumption::PossibleTitle, || first.place());
    }
}

/// Names that hide an operator or a call, and numbers with gaps between them.
pub fn of_names<'text>(
    tokens: &[Token<'text>],
    variables: &BTreeSet<&str>,
    warnings: &mut Warnings<'text>,
) {
    for (token, name) in tokens.iter().filter_map(|token| Some((token, token.open_name()?))) {
        let mut arguments = name.split(['(', ',', ')']).skip(1);
        let is_item_number =
            name.strip_suffix('.').is_some_and(|number| number.parse::<u32>().is_ok());
        if is_item_number
            || name.contains('<') != name.contains('>')
            || arguments.any(|argument| variables.contains(argument))
        {
            warnings.add(Assumption::OneName(token.text), || token.place());
        }
    }
    let numbers: Option<BTreeSet<usize>> = variables.iter().map(|name| name.parse().ok()).collect();
    let gap =
        numbers.and_then(|numbers| (1..).zip(numbers).find(|(expected, found)| found > expected));
    let is_listed = tokens.iter().any(|token| token.kind == Kind::Vars);
    if let Some(((missing, _), first)) = gap.filter(|_| !is_listed).zip(tokens.first()) {
        warnings.add(Assumption::MissingNumber(missing), || first.place());
    }
}
