//! Warnings that the tree alone gives: groupings that surprise, and slips with a loop's numbers.

use std::collections::BTreeSet;

use crate::input::diagnostic::{Assumption, Fix, Warnings};
use crate::input::plain::arithmetic::{Definition, Number, closing_bracket, nearest_name};
use crate::input::plain::syntax::{Name, Node, Repetition, Shape, Statement, Visitor};
use crate::input::plain::tokens::{Operator, Token};
use crate::input::text::offset_in;

/// Returns every name that stands for a number somewhere.
pub fn check<'text>(
    text: &'text str,
    statements: &[Statement<'text>],
    has_loops: bool,
    warnings: &mut Warnings<'text>,
) -> BTreeSet<&'text str> {
    let mut checker =
        Checker { text, has_loops, warnings, numbers: BTreeSet::new(), lists: Vec::new() };
    checker.walk(statements);
    checker.numbers
}

struct Checker<'warnings, 'text> {
    text: &'text str,
    has_loops: bool,
    warnings: &'warnings mut Warnings<'text>,
    numbers: BTreeSet<&'text str>,
    /// The names that `let` has given to lists.
    lists: Vec<&'text str>,
}

impl<'text> Visitor<'text> for Checker<'_, 'text> {
    fn name(&mut self, name: &Name<'text>, numbers: &[&'text str]) {
        let token = name.token;
        let is_element =
            |name: &str| name.split_once('[').is_some_and(|it| self.lists.contains(&it.0));
        if self.has_loops
            && name.pattern.is_some()
            && token.name().is_some_and(|it| numbers.contains(&it) || is_element(it))
        {
            self.warnings.add(Assumption::NumberAsName(token.text), || token.place());
        }
        self.label(name, numbers);
    }

    fn definition(&mut self, definition: &Definition<'text>) {
        if matches!(definition.value, Number::List(..)) {
            self.lists.push(definition.name);
        }
    }

    /// A label may have a number's name, but its indices are a variable's.
    fn label(&mut self, &Name { token, ref pattern, .. }: &Name<'text>, numbers: &[&'text str]) {
        let Some(pattern) = pattern.as_ref().filter(|_| self.has_loops) else { return };
        self.numbers.extend(numbers);
        for word in &pattern.words {
            // `2i` looks like a product, and `j` like a number that was never given.
            let letters = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_letter = letters.chars().count() == 1 && letters.starts_with(char::is_lowercase);
            let nearest = nearest_name(word, numbers.iter().copied());
            // `on[days]` beside `let day` is as likely another word as a slip.
            let nearest = nearest.filter(|name| name.len() == word.len() && !letters.is_empty());
            if is_letter || nearest.is_some() {
                self.warnings.add(Assumption::LetterAsIndex(token.text, nearest), || token.place());
            }
        }
    }

    fn node(&mut self, node: &Node<'text>) {
        let has = |nodes: &[Node], shape| nodes.iter().any(|node| node.shape() == shape);
        match *node {
            Node::List { operator: Operator::And, comma: Some(comma), ref items }
                if has(items, Shape::Literal) =>
            {
                self.warnings.add(Assumption::CommaAsAnd, || comma.place());
            }
            Node::Joined { operator, sign, ref operands } => {
                let is_chain = operands.len() > 2;
                if matches!(operator, Operator::Iff | Operator::Equal) && is_chain {
                    self.warnings.add(Assumption::ChainOfEquivalences, || sign.place());
                }
                if matches!(sign.text, ">>" | "<<") && (is_chain || has(operands, Shape::Compound))
                {
                    self.warnings.add(Assumption::ShiftAsArrow(sign.text), || sign.place());
                }
            }
            Node::Call { bound: Some(_), ref arguments, .. } => {
                if let [Node::Bracket(open, inside)] = &arguments[..]
                    && matches!(**inside, Node::List { comma: Some(_), .. } | Node::Range { .. })
                {
                    let fix = || Vec::from_iter(with_square_brackets(self.text, open));
                    self.warnings.add_with_fixes(Assumption::OneOperand, || open.place(), fix);
                }
            }
            _ => {}
        }
    }

    fn repetition(&mut self, &Repetition { token, ref head, body }: &Repetition<'text>) {
        let uses = |text: &str, name: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|word| *word == name || word.split('_').skip(1).any(|part| part == name))
                .count()
        };
        let is_unused = |name: &&str| {
            uses(token.text, name) == 1 && body.iter().all(|token| uses(token.text, name) == 0)
        };
        if let Some(name) = head.names().find(is_unused) {
            self.warnings.add(Assumption::UnusedIndex(name), || token.line.place(name));
        }
    }
}

fn with_square_brackets(text: &str, open: &Token) -> Option<Fix> {
    let rest = &text[offset_in(text, open.text) as usize..];
    let close = closing_bracket(rest).filter(|&close| close > 0)?;
    let square = format!("[{}]", &rest[1..close]);
    Some(Fix {
        label: "Write square brackets".into(),
        ..Fix::replacing(text, [&rest[..=close]], &square)
    })
}
