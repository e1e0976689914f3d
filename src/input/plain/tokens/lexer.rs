//! Cuts a line into tokens. Every word is a name here; `meaning` decides which are not.

use super::bullets::mark_of;
use super::names::{is_name_character, latex, name, python_string, quoted_name};
use super::pieces::{
    Lexed, computed_weight, enclosed, is_before_colon, is_word, long_sign, one, weight,
};
use super::spellings::{function, keyword, sign};
use super::token::{Kind, Token};
use crate::input::plain::arithmetic::{Domain, Number, Part, Reader, starts_let, starts_loop};
use crate::input::text::{Line, integer, is_invisible, narrowed};
use crate::input::weights::rational;
use crate::input::{Diagnostic, Problem};

pub const PRIMES: [char; 3] = ['\'', '’', '′'];

/// The text of a comment, if that is what `text` is.
fn comment(text: &str, starts_line: bool) -> Option<&str> {
    let percent = text.strip_prefix('%').filter(|_| starts_line);
    text.strip_prefix('#').or(text.strip_prefix("//")).or(percent).map(str::trim)
}

#[derive(Default)]
pub struct Lexer<'text> {
    pub tokens: Vec<Token<'text>>,
    /// Whether the text has `let` or `for`, and so arithmetic in its indices.
    has_loops: bool,
    /// The names that may have a list as their value, so that `need[d]` is a number and no variable.
    lists: Vec<&'text str>,
    /// Whether it stands in a LaTeX environment, where `&` aligns and `\\` ends a line.
    is_aligned: bool,
}

impl<'text> Lexer<'text> {
    pub fn new(has_loops: bool) -> Self {
        Self { has_loops, ..Self::default() }
    }

    /// Appends the tokens of `rest`, which ends the line, and a `LineEnd`. Returns any comment.
    pub fn lex(
        &mut self,
        line: Line<'text>,
        rest: &'text str,
    ) -> Result<Option<&'text str>, Diagnostic> {
        let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
        let before = self.tokens.len();
        let mut rest = rest.trim_start_matches(is_blank);
        while !rest.is_empty() && comment(rest, self.tokens.len() == before).is_none() {
            let mut here = Token { kind: Kind::LineEnd, text: rest, line, is_settled: false };
            let follows_bracket = self.tokens.last().is_some_and(|last| {
                matches!(last.kind, Kind::Close | Kind::Prime) && last.is_followed_closely_by(&here)
            });
            let lexed = self.layout(rest).or_else(|| self.arithmetic(rest));
            let (kinds, length) = lexed
                .unwrap_or_else(|| token(rest, follows_bracket, self.has_loops))
                .map_err(|(problem, text)| problem.at(line.place(text)))?;
            (here.text, here.is_settled) = (&rest[..length], here.is_quoted());
            self.tokens.extend(kinds.into_iter().flatten().map(|kind| here.with(kind)));
            rest = rest[length..].trim_start_matches(is_blank);
        }
        self.tokens.push(Token { kind: Kind::LineEnd, text: &rest[..0], line, is_settled: false });
        Ok(comment(rest, true))
    }

    /// What only lays a formula out: LaTeX's environments, and a spreadsheet's `=` in front of it.
    fn layout(&mut self, text: &'text str) -> Option<Lexed<'text>> {
        let skip = |rest: &str| Some(Ok(([None, None], text.len() - rest.len())));
        let argument = |command: &str| enclosed(text.strip_prefix(command)?, '{', '}');
        match text.as_bytes() {
            [b'=', ..]
                if long_sign(text).is_none() && self.tokens.iter().all(Token::ends_statement) =>
            {
                skip(&text[1..])
            }
            [b'&', ..] if self.is_aligned => skip(&text[1..]),
            [b'\\', b'\\', ..] if self.is_aligned => Some(one(Kind::LineEnd, 2)),
            [b'\\', ..] => {
                if let Some((_, rest)) = argument("\\begin") {
                    self.is_aligned = true;
                    // An array has its columns in a second argument.
                    let columns =
                        enclosed(rest, '{', '}').filter(|_| text.starts_with("\\begin{array"));
                    return skip(columns.map_or(rest, |columns| columns.1));
                }
                self.is_aligned &= argument("\\end").is_none();
                skip(["\\end", "\\tag", "\\label"].into_iter().find_map(argument)?.1)
            }
            _ => None,
        }
    }

    /// The arithmetic that starts the text, as one token.
    fn arithmetic(&mut self, text: &'text str) -> Option<Lexed<'text>> {
        if !self.has_loops {
            return None;
        }
        let mut reader = Reader::new(text);
        let kind = if starts_loop(text) {
            reader.head().map(|head| {
                self.lists.extend(head.parts.iter().filter_map(|part| match *part {
                    Part::Each(name, Domain::List(..)) => Some(name),
                    _ => None,
                }));
                Kind::For
            })
        } else if starts_let(text) {
            reader.definition().map(|definition| {
                if let Number::List(..) | Number::Element(..) | Number::Name(_) = definition.value {
                    self.lists.push(definition.name);
                }
                Kind::Let
            })
        } else {
            return computed_weight(text).or_else(|| self.bound(text));
        };
        Some(kind.and_then(|kind| one(kind, reader.since(text).len())))
    }

    /// A count's first argument, if it is arithmetic. A word or a number alone is a token already.
    fn bound(&self, text: &'text str) -> Option<Lexed<'text>> {
        let [.., word, Token { kind: Kind::Open, .. }] = &self.tokens[..] else { return None };
        function(&word.open_name()?.to_ascii_lowercase()).filter(|it| it.is_bounded())?;
        let mut reader = Reader::new(text);
        reader.sum().ok()?;
        let sum = reader.since(text);
        // An operand such as `x[1]` or `[a, b]` may come first, with the number last.
        let is_list = |before: &str| self.lists.iter().any(|name| before.ends_with(name));
        let has_operand =
            sum.match_indices('[').any(|(at, _)| !sum[..at].ends_with(']') && !is_list(&sum[..at]));
        let is_compound = !is_word(sum) && !has_operand && reader.take(",").is_some();
        is_compound.then(|| one(Kind::Sum, sum.len()))
    }
}

fn token(text: &str, follows_bracket: bool, has_loops: bool) -> Lexed<'_> {
    if let Some((kind, length)) = long_sign(text).or_else(|| weight(text)) {
        return one(kind, length);
    }
    if let Some((inside, _)) = enclosed(text, '[', ']').filter(|(_, rest)| is_before_colon(rest))
        && rational(inside.trim()).is_some()
    {
        return Err((Problem::FractionalWeight(inside), inside));
    }
    let first = text.chars().next().unwrap_or_default();
    let (own, after) = text.split_at(first.len_utf8());
    if let Some(kind) = sign(narrowed(first)) {
        return one(kind, own.len());
    }
    match narrowed(first) {
        '$' => Ok(([None, None], own.len())),
        '"' | '“' | '”' => quoted_name(text),
        '\\' => latex(text),
        '…' | '⋯' => Err((Problem::Ellipsis, own)),
        '.' if after.starts_with('.') => Err((Problem::Ellipsis, own)),
        '.' if follows_bracket || !after.starts_with(is_name_character) => {
            one(Kind::Dot, own.len())
        }
        prime if follows_bracket && PRIMES.contains(&prime) => one(Kind::Prime, own.len()),
        '∀' | '∃' => Err((Problem::NotPropositional(own, "a quantifier"), own)),
        '⊢' | '⊨' | '∴' => {
            Err((Problem::NotPropositional(own, "a claim about formulas"), own))
        }
        '<' | '>' if after.starts_with('=') => Err((Problem::Comparison, own)),
        '<' | '>' if after.starts_with(' ') => Err((Problem::Comparison, own)),
        '≤' | '≥' => Err((Problem::Comparison, own)),
        _ if is_name_character(first) => {
            python_string(text).map_or_else(|| name(text, has_loops), Ok)
        }
        _ => Err((Problem::StrayCharacter(own), own)),
    }
}

/// Labels that may be meant as `vars`.
pub fn is_like_vars(label: &str) -> bool {
    ["var", "variables", "atoms", "symbols"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

/// Whether `name` can be written without quotes, as a label or as a listed variable.
pub fn is_bare(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    let is_directive =
        ["vars", "for", "let", "p", "w", "h", "v"].contains(&&*lower) || is_like_vars(name);
    let lexes_whole = || matches!(token(name, false, false), Ok(([Some(Kind::Name(read)), None], _)) if read == name);
    // Beside a minus sign < and > make arrows, and a line that ends in zeros looks like DIMACS.
    let misleads = name.starts_with('>')
        || name.contains(['[', '('])
        || name.contains("..")
        || mark_of(&format!("{name} a")).is_some()
        || integer(name) == Some(0)
        || keyword(&lower).is_some();
    !name.is_empty() && !misleads && !is_directive && comment(name, true).is_none() && lexes_whole()
}
