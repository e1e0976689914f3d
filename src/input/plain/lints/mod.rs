//! Warnings about a text that was read, but perhaps not as it was meant. None changes the reading.

mod attempts;
mod connectives;
mod look_alikes;
mod remarks;
mod spellings;
mod tree;

use std::collections::BTreeSet;

pub use attempts::explained;
pub use remarks::{misspelt_function, of_turnstiles};

use super::convert::{Rule, Variables};
use super::expand::Mention;
use super::syntax::Statement;
use super::tokens::Token;
use crate::input::Diagnostic;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::sorting::sort_by_key;

/// What the stages have made of a text.
pub struct Read<'text> {
    pub text: &'text str,
    pub tokens: &'text [Token<'text>],
    pub statements: &'text [Statement<'text>],
    pub has_loops: bool,
    pub idle_loops: &'text [&'text Token<'text>],
    pub listed: &'text [Mention<'text>],
    pub rules: &'text [Rule<'text>],
    pub variables: &'text Variables<'text>,
}

impl<'text> Read<'text> {
    /// The warnings, after some that are known already. Of several about one word, the first is the most
    /// telling, and the others stay only if they offer something.
    pub fn warnings(&self, known: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let &Self { text, tokens, rules, variables, .. } = self;
        let mentions = self.mentions();
        let names = variables.names();
        let mut warnings = Warnings::default();
        attempts::check(text, self.has_loops, &mut warnings);
        let numbers = tree::check(text, self.statements, self.has_loops, &mut warnings);
        for head in self.idle_loops {
            warnings.add(Assumption::IdleLoop(head.text), || head.place());
        }
        remarks::of_unlisted(text, self.listed, variables, self.has_loops, &mut warnings);
        remarks::of_title(rules, &mut warnings);
        remarks::of_calls(text, rules, &mentions, &names, &numbers, &mut warnings);
        remarks::of_names(tokens, &mentions, &names, &mut warnings);
        spellings::check(self.listed, &variables.unlisted, &known, &mut warnings);
        connectives::check(text, tokens, &mut warnings);
        let mut all = [known, look_alikes::warnings(text, &mentions), warnings.list].concat();
        let mut places = BTreeSet::new();
        all.retain(|warning| {
            places.insert((warning.line(), warning.column()))
                || warning.other_reading.is_some()
                || !warning.fixes.is_empty()
        });
        all
    }

    /// The tokens that stand for variables, each once however often a loop has read it.
    fn mentions(&self) -> Vec<&'text Token<'text>> {
        let mut tokens: Vec<&Token> = self.listed.iter().map(|mention| mention.token).collect();
        for rule in self.rules {
            rule.tree.visit(&mut |mention| tokens.push(mention.token));
        }
        sort_by_key(&mut tokens, |&token| std::ptr::from_ref(token));
        tokens.dedup_by_key(|&mut token| std::ptr::from_ref(token));
        tokens
    }
}
