//! A text as it is written. Its tokens give every part a place.

use crate::input::plain::arithmetic::{Definition, Head, Number, Pattern};
use crate::input::plain::tokens::{Function, Operator, Token};

/// A name, a label or a range of names.
pub struct Name<'text> {
    pub token: &'text Token<'text>,
    /// `None` for a name that stands as it is.
    pub pattern: Option<Box<Pattern<'text>>>,
    pub is_range: bool,
}

/// The head of a loop, with the tokens that it repeats.
pub struct Repetition<'text> {
    pub token: &'text Token<'text>,
    pub head: Head<'text>,
    pub body: &'text [Token<'text>],
}

/// The number of a counting function.
pub struct Bound<'text> {
    pub token: &'text Token<'text>,
    pub number: Number<'text>,
}

pub enum Node<'text> {
    Name(Name<'text>),
    /// The literals of a range: a clause by themselves, and one argument each in a call.
    Range {
        name: Name<'text>,
        is_negated: bool,
    },
    Constant(bool),
    /// An operand with one or more negations, which may cancel.
    Signed {
        is_negated: bool,
        operand: Box<Self>,
    },
    Bracket(&'text Token<'text>, Box<Self>),
    /// With the first of its signs.
    Joined {
        operator: Operator,
        sign: &'text Token<'text>,
        operands: Vec<Self>,
    },
    /// Two or more items with spaces or commas between them, and the first of the commas.
    List {
        operator: Operator,
        comma: Option<&'text Token<'text>>,
        items: Vec<Self>,
    },
    Call {
        word: &'text Token<'text>,
        function: Function,
        bound: Option<Box<Bound<'text>>>,
        arguments: Vec<Self>,
    },
    /// One argument for each pass.
    Generator(Box<Repetition<'text>>, Box<Self>),
    /// If the first then the second, and else any third.
    Conditional(Vec<Self>),
}

/// What a list's meaning depends on.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Literal,
    Bracket,
    /// It has an operator outside all brackets.
    Compound,
}

pub enum Weight<'text> {
    Hard,
    Number(i128),
    Computed(Number<'text>),
}

pub struct Rule<'text> {
    pub start: &'text Token<'text>,
    pub last_line: usize,
    /// The label and the weight may be those of a loop around the rule.
    pub label: Option<Name<'text>>,
    pub weight: Option<(&'text Token<'text>, Weight<'text>)>,
    /// Whether it is paid for once. If not, it is as many rules as its outermost ∧ signs join.
    pub is_labelled: bool,
    /// Without one it is the empty clause, or a mere heading.
    pub body: Option<Node<'text>>,
}

/// An item of a `vars:` line.
pub struct Listed<'text> {
    pub name: Name<'text>,
    pub repetition: Option<Repetition<'text>>,
}

pub enum Statement<'text> {
    Let(&'text Token<'text>, Definition<'text>),
    Vars(Vec<Listed<'text>>),
    Loop(Repetition<'text>, Vec<Self>),
    Rule(Box<Rule<'text>>),
}

impl<'text> Node<'text> {
    pub fn shape(&self) -> Shape {
        match self {
            Self::Name(_) | Self::Range { .. } | Self::Constant(_) => Shape::Literal,
            // The braces of \overline{a} make no list.
            Self::Signed { operand, .. } if operand.sign_of_name() == Some(true) => Shape::Literal,
            Self::Signed { operand, .. } => operand.shape(),
            Self::Bracket(..) | Self::Call { .. } => Shape::Bracket,
            Self::Joined { .. }
            | Self::List { .. }
            | Self::Generator(..)
            | Self::Conditional(_) => Shape::Compound,
        }
    }

    /// Whether the node is a name or its negation, if only brackets and negations lie between.
    fn sign_of_name(&self) -> Option<bool> {
        match self {
            Self::Name(_) => Some(true),
            Self::Bracket(_, inside) => inside.sign_of_name(),
            Self::Signed { is_negated, operand } => Some(operand.sign_of_name()? != *is_negated),
            _ => None,
        }
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Name(_) | Self::Range { .. } | Self::Constant(_) => &[],
            Self::Signed { operand: only, .. }
            | Self::Bracket(_, only)
            | Self::Generator(_, only) => std::slice::from_ref(only),
            Self::Joined { operands: all, .. }
            | Self::List { items: all, .. }
            | Self::Call { arguments: all, .. }
            | Self::Conditional(all) => all,
        }
    }
}

/// What a walk over the tree is shown. `numbers` are the names of `let` and `for` that hold there.
pub trait Visitor<'text> {
    fn name(&mut self, _name: &Name<'text>, _numbers: &[&'text str]) {}

    fn label(&mut self, _label: &Name<'text>, _numbers: &[&'text str]) {}

    fn definition(&mut self, _definition: &Definition<'text>) {}

    /// A node comes after its operands.
    fn node(&mut self, _node: &Node<'text>) {}

    fn repetition(&mut self, _repetition: &Repetition<'text>) {}

    /// Visits the statements in the order of the text.
    fn walk(&mut self, statements: &[Statement<'text>])
    where
        Self: Sized,
    {
        Walk { visitor: self, numbers: Vec::new() }.statements(statements);
    }
}

struct Walk<'visitor, 'text, V> {
    visitor: &'visitor mut V,
    numbers: Vec<&'text str>,
}

impl<'text, V: Visitor<'text>> Walk<'_, 'text, V> {
    fn statements(&mut self, statements: &[Statement<'text>]) {
        for statement in statements {
            match statement {
                Statement::Let(_, definition) => {
                    self.visitor.definition(definition);
                    self.numbers.push(definition.name);
                }
                Statement::Vars(all) => {
                    for Listed { name, repetition } in all {
                        self.within(repetition.as_ref(), |it| it.visitor.name(name, &it.numbers));
                    }
                }
                Statement::Loop(repetition, body) => {
                    self.within(Some(repetition), |walk| walk.statements(body));
                }
                Statement::Rule(rule) => {
                    rule.body.iter().for_each(|body| self.node(body));
                    rule.label.iter().for_each(|label| self.visitor.label(label, &self.numbers));
                }
            }
        }
    }

    fn within(&mut self, repetition: Option<&Repetition<'text>>, inside: impl FnOnce(&mut Self)) {
        let outer = self.numbers.len();
        if let Some(repetition) = repetition {
            self.visitor.repetition(repetition);
            self.numbers.extend(repetition.head.names());
        }
        inside(self);
        self.numbers.truncate(outer);
    }

    fn node(&mut self, node: &Node<'text>) {
        if let Node::Name(name) | Node::Range { name, .. } = node {
            self.visitor.name(name, &self.numbers);
        }
        let repetition = if let Node::Generator(own, _) = node { Some(&**own) } else { None };
        self.within(repetition, |walk| node.children().iter().for_each(|child| walk.node(child)));
        self.visitor.node(node);
    }
}
