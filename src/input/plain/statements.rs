//! The statements of the plain notation, with their loops run.
//!
//! ```text
//! statement = "vars" ":" item* | "let" name "=" sum | [label] [weight] ":" [list]
//!           | [[label] [weight] ":"] head ":" body | name "=" list | [list] ":-" list | list
//! ```
//!
//! A line end closes a statement, except inside brackets and beside an operator. A loop's body is the
//! rest of its line, or else the indented lines below it.

use std::sync::Arc;

use super::arithmetic::evaluate;
use super::loops::read_let;
use super::node::Node;
use super::parser::{Mention, Parsed, Parser, Tree};
use super::token::{Kind, Operator, Token};
use super::understanding::{MOST_SHOWN_PASSES, MOST_SHOWN_RULES, ShownRule};

pub enum Body<'tokens, 'text> {
    Vars(Vec<Mention<'tokens, 'text>>),
    /// One rule, paid once. Without a tree it is the empty clause, or a mere heading.
    Labelled {
        weight: Option<&'tokens Token<'text>>,
        tree: Option<Tree<'tokens, 'text>>,
    },
    /// As many rules as its outermost ∧ signs join.
    Rules(Tree<'tokens, 'text>),
}

pub struct Statement<'tokens, 'text> {
    pub start: &'tokens Token<'text>,
    pub label: Option<String>,
    /// The values of the loops around it, as in `i = 3, j = 4`.
    pub indices: Option<Arc<str>>,
    pub body: Body<'tokens, 'text>,
}

/// What the loops around a statement give it.
#[derive(Clone, Default)]
struct Around<'tokens, 'text> {
    label: Option<&'tokens Token<'text>>,
    weight: Option<&'tokens Token<'text>>,
    indices: Vec<(&'text str, i64)>,
    /// Whether this is a later pass than those that are shown.
    is_repeat: bool,
}

#[derive(Default)]
pub struct Statements<'tokens, 'text> {
    pub all: Vec<Statement<'tokens, 'text>>,
    pub shown: Vec<ShownRule>,
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn statements(&mut self) -> Parsed<Statements<'tokens, 'text>> {
        let mut read = Statements::default();
        self.read_all(&Around::default(), &mut read)?;
        Ok(read)
    }

    fn read_all(
        &mut self,
        around: &Around<'tokens, 'text>,
        read: &mut Statements<'tokens, 'text>,
    ) -> Parsed {
        loop {
            while self.take_if(Token::ends_statement).is_some() {}
            if self.tokens.len() <= 1 {
                return Ok(());
            }
            self.statement(around, read)?;
            if !self.tokens[0].ends_statement() {
                return Err(self.unexpected("an operator or the end of the line"));
            }
        }
    }

    fn statement(
        &mut self,
        around: &Around<'tokens, 'text>,
        read: &mut Statements<'tokens, 'text>,
    ) -> Parsed {
        let (tokens, start) = (self.tokens, &self.tokens[0]);
        if self.take(&Kind::Let).is_some() {
            let (name, sum, _) = read_let(start.text).map_err(|fault| start.locate(fault))?;
            let value = evaluate(sum, &self.scope).map_err(|fault| start.locate(fault))?;
            return self.name_number(start, name, value);
        }
        if self.take(&Kind::Vars).is_some() {
            let body = Body::Vars(self.listed()?);
            read.all.push(Statement { start, label: None, indices: None, body });
            return Ok(());
        }
        let mut label = self.take_if(|token| token.name().is_some());
        let mut weight = self.take_if(|token| matches!(token.kind, Kind::Weight(_)));
        let has_colon = label.or(weight).is_some() && self.take(&Kind::Colon).is_some();
        if !has_colon && (label.is_none() || self.skip_to(|kind| *kind == Kind::Naming).is_none()) {
            (self.tokens, label, weight) = (tokens, None, None);
        }
        let (label, weight) = (label.or(around.label), weight.or(around.weight));
        if let Some(head) = self.take(&Kind::For) {
            return self.run_loop(head, Around { label, weight, ..around.clone() }, read);
        }
        self.is_labelled = has_colon || around.label.or(around.weight).is_some();
        self.is_shown = !around.is_repeat && read.shown.len() < MOST_SHOWN_RULES;
        let is_empty = has_colon && self.tokens[0].ends_statement();
        let (tree, symbols) =
            (!is_empty).then(|| self.rule()).transpose()?.map(|it| (it.tree, it.symbols)).unzip();
        let pairs = around.indices.iter().map(|(name, value)| format!("{name} = {value}"));
        let indices =
            (!around.indices.is_empty()).then(|| Arc::from(Vec::from_iter(pairs).join(", ")));
        if let Some(symbols) = symbols.filter(|_| self.is_shown) {
            let lines = start.line.number..=self.tokens[0].line.number;
            read.shown.push(ShownRule { lines, indices: indices.clone(), symbols });
        }
        let body = match tree {
            Some(tree) if !self.is_labelled => Body::Rules(tree),
            tree => Body::Labelled { weight, tree },
        };
        let label = label.map(|label| self.label(label, &around.indices)).transpose()?;
        read.all.push(Statement { start, label, indices, body });
        Ok(())
    }

    /// In a loop, a label without indices of its own gets those of the loop.
    fn label(&mut self, token: &'tokens Token<'text>, indices: &[(&str, i64)]) -> Parsed<String> {
        let name = self.mention(token)?.name;
        if indices.is_empty() || token.name() != Some(&name) {
            return Ok(name.into_owned());
        }
        let values: Vec<_> = indices.iter().map(|index| index.1.to_string()).collect();
        Ok(format!("{name}[{}]", values.join(",")))
    }

    fn listed(&mut self) -> Parsed<Vec<Mention<'tokens, 'text>>> {
        let mut listed = Vec::new();
        let is_listed =
            |token: &Token| matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Colon);
        while let [token, next, ..] = self.tokens
            && is_listed(token)
        {
            let body = &self.tokens[..2];
            self.tokens = &self.tokens[1..];
            if token.name().is_some() && self.take(&Kind::For).is_some() {
                self.repeat(next, body, |parser, _, _| {
                    parser.mentions(token).map(|it| listed.extend(it))
                })?;
            } else if token.name().is_some() {
                listed.extend(self.mentions(token)?);
            }
        }
        Ok(listed)
    }

    fn rule(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let is_headless = self.tokens[0].kind == Kind::Neck && !self.is_labelled;
        let head = if is_headless { self.constant(false) } else { self.list()? };
        if self.is_labelled || self.take(&Kind::Neck).is_none() {
            return Ok(head);
        }
        let premises = self.arguments()?;
        let premises = self.joined(Operator::And, premises);
        Ok(self.joined(Operator::ImpliedBy, vec![head, premises]))
    }

    fn run_loop(
        &mut self,
        head: &'tokens Token<'text>,
        around: Around<'tokens, 'text>,
        read: &mut Statements<'tokens, 'text>,
    ) -> Parsed {
        self.take(&Kind::Colon)
            .ok_or_else(|| self.unexpected("a colon after the head of the loop"))?;
        let end = self.end_of_body(head);
        if self.tokens[..end].iter().all(Token::ends_statement) {
            return Err(self.unexpected("the loop's rule, on this line or indented below it"));
        }
        let (body, mut count) = (&self.tokens[..=end], 0);
        self.tokens = &self.tokens[end..];
        self.repeat(head, body, |parser, names, values| {
            let mut inner = around.clone();
            inner.indices.extend(names.iter().copied().zip(values.iter().copied()));
            count += 1;
            inner.is_repeat |= count > MOST_SHOWN_PASSES;
            parser.read_all(&inner, read)
        })
    }

    /// The place of the line end that closes the body which starts here.
    fn end_of_body(&self, head: &Token) -> usize {
        let indentation =
            |token: &Token| token.line.text.len() - token.line.text.trim_start().len();
        let is_operator = |token: &Token| matches!(token.kind, Kind::Binary(_));
        let (mut depth, mut is_block) = (0, false);
        for (place, token) in self.tokens.iter().enumerate() {
            let before = self.tokens[..place].last().unwrap_or(head);
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            if token.kind != Kind::LineEnd || depth > 0 || before.kind == Kind::LineEnd {
                continue;
            }
            is_block |= place == 0 || before.kind == Kind::Colon;
            let next = self.tokens[place..].iter().find(|token| token.kind != Kind::LineEnd);
            let goes_on = |next: &Token| {
                is_operator(before)
                    || is_operator(next)
                    || is_block && indentation(next) > indentation(head)
            };
            if !next.is_some_and(goes_on) {
                return place;
            }
        }
        self.tokens.len() - 1
    }
}
