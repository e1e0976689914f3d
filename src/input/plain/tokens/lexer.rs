//! Cuts a line into tokens. Every word is a name here; `meaning` decides which are not.

use super::bullets::mark_of;
use super::spellings::{
    Command, LONG_SIGNS, command, function, greek_letter, keyword, nearest_function, sign,
};
use super::token::{Kind, Token, WrittenWeight};
use crate::input::accents::composed;
use crate::input::plain::arithmetic::{
    Domain, Number, Part, Reader, closing_bracket, starts_let, starts_loop,
};
use crate::input::text::{Line, integer, is_invisible, narrowed};
use crate::input::weights::{rational, whole_number};
use crate::input::{Diagnostic, Problem};

/// How far an index, a weight or an argument of a LaTeX command is looked for.
const LONGEST_PART: usize = 64;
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

/// Up to two tokens with their length in bytes, or a problem with its text.
type Lexed<'text> = Result<([Option<Kind>; 2], usize), (Problem<'text>, &'text str)>;

fn one(kind: Kind, length: usize) -> Lexed<'static> {
    Ok(([Some(kind), None], length))
}

/// With its length, which typographic forms make longer.
fn long_sign(text: &str) -> Option<(Kind, usize)> {
    let first = narrowed(text.chars().next()?);
    LONG_SIGNS.iter().filter(|sign| sign.0.starts_with(first)).find_map(|(sign, kind)| {
        let start = text.chars().take(sign.len());
        start
            .clone()
            .map(narrowed)
            .eq(sign.chars())
            .then(|| (kind.clone(), start.map(char::len_utf8).sum()))
    })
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

/// What stands between `open`, which starts `text`, and `close`; and what follows that.
fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(open)?;
    let (end, _) = inside.char_indices().take(LONGEST_PART).find(|&(_, c)| c == close)?;
    Some((&inside[..end], &inside[end + close.len_utf8()..]))
}

fn is_before_colon(rest: &str) -> bool {
    rest.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c)).starts_with([':', '：'])
}

/// Only before a colon: elsewhere `[3]` is a clause or an index.
fn weight(text: &str) -> Option<(Kind, usize)> {
    let (inside, rest) = enclosed(text, '[', ']').filter(|(_, rest)| is_before_colon(rest))?;
    let weight = if inside.trim().eq_ignore_ascii_case("hard") {
        WrittenWeight::Hard
    } else {
        WrittenWeight::Number(whole_number(inside.trim())?)
    };
    Some((Kind::Weight(weight), text.len() - rest.len()))
}

/// `[i]`, `[2*n]` or `[cost[i]]` before a colon. Right after a label it would be that label's index.
fn computed_weight(text: &str) -> Option<Lexed<'_>> {
    let mut reader = Reader::new(text.strip_prefix('[')?);
    reader.sum().ok()?;
    reader.take("]")?;
    let length = text.len() - reader.rest.len();
    let inside = text[..length].trim_matches(['[', ']']);
    let is_own =
        is_before_colon(reader.rest) && weight(text).is_none() && rational(inside).is_none();
    is_own.then(|| one(Kind::Weight(WrittenWeight::Computed), length))
}

/// A literal as Python prints it in a list: `'a'` or `'-a'`.
fn python_string(text: &str) -> Option<([Option<Kind>; 2], usize)> {
    let (inside, rest) = enclosed(text, '\'', '\'')?;
    let bare = inside.strip_prefix(['-', '~', '!', '¬']).unwrap_or(inside);
    let is_whole = is_word(bare) && !rest.starts_with(is_name_character);
    is_whole.then(|| {
        (
            [(bare != inside).then_some(Kind::Not), Some(Kind::Name(composed(bare)))],
            text.len() - rest.len(),
        )
    })
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn is_name_character(c: char) -> bool {
    match narrowed(c) {
        c if c.is_ascii() => c.is_ascii_alphanumeric() || "_'.%<>/@?".contains(c),
        '“' | '”' | '…' | '\u{2190}'..='\u{22ff}' => false,
        c => !c.is_whitespace() && !c.is_control() && sign(c).is_none(),
    }
}

/// Reads on from `rest`, and returns what is left after the name.
fn extend_name<'text>(name: &mut String, mut rest: &'text str, has_loops: bool) -> &'text str {
    loop {
        if let Some((part, after)) = computed_index(name, rest).filter(|_| has_loops) {
            name.push_str(part);
            rest = after;
            continue;
        }
        // The dots of a range may have spaces around them.
        let after_dots = rest.trim_start().strip_prefix("..").map(str::trim_start);
        if let Some(after) =
            after_dots.filter(|it| rest.starts_with(' ') && it.starts_with(char::is_alphanumeric))
        {
            name.push_str("..");
            rest = after;
        }
        if let Some((part, after)) = index(name, rest) {
            name.extend(part.split_whitespace());
            rest = after;
            continue;
        }
        let Some(c) = rest.chars().next().filter(|&c| is_name_character(c)) else { return rest };
        // The >> that closes list<list<int>> is no arrow.
        let is_sign =
            !c.is_alphanumeric() && long_sign(rest).is_some() && !(c == '>' && name.contains('<'));
        if is_sign || rest.starts_with(".(") || rest.starts_with("<=") || rest.starts_with(">=") {
            return rest;
        }
        name.extend(Some(narrowed(c)).filter(|&c| !is_invisible(c)));
        rest = &rest[c.len_utf8()..];
    }
}

/// The index that goes on with `name`: `{10}` after `x_`, `^{2}`, `[1]` or `(1, 2)`.
fn index<'text>(name: &str, text: &'text str) -> Option<(&'text str, &'text str)> {
    if name.is_empty() || !text.starts_with(['{', '^', '[', '(']) {
        return None;
    }
    if name.ends_with('_') && text.starts_with('{') {
        return enclosed(text, '{', '}');
    }
    let raised = text.strip_prefix('^').and_then(|text| enclosed(text, '{', '}'));
    let (inside, rest) =
        raised.or_else(|| enclosed(text, '[', ']')).or_else(|| enclosed(text, '(', ')'))?;
    let lower = name.to_ascii_lowercase();
    let is_operator = keyword(&lower).is_some()
        || function(&lower).is_some()
        || lower == "v" && !inside.contains(char::is_numeric);
    let is_index = inside.split(',').all(|part| is_word(part.trim())) && weight(text).is_none();
    (is_index && !is_operator).then(|| (&text[..text.len() - rest.len()], rest))
}

/// The same in a text with loops, where an index may be any sum or a range.
fn computed_index<'text>(name: &str, text: &'text str) -> Option<(&'text str, &'text str)> {
    let opens = text.starts_with(['[', '(']) || name.ends_with('_') && text.starts_with('{');
    let lower = opens.then(|| name.to_ascii_lowercase())?;
    let is_operator = keyword(&lower).is_some() || function(&lower).is_some() || lower.is_empty();
    let close = closing_bracket(&text[..text.floor_char_boundary(4 * LONGEST_PART)])?;
    let is_misspelt = text.starts_with('(') && nearest_function(name).is_some();
    (!is_operator && !is_misspelt && weight(text).is_none()).then(|| text.split_at(close + 1))
}

fn name(text: &str, has_loops: bool) -> Lexed<'_> {
    let mut name = String::new();
    // Python's words for “or” and “and” of many come with its comprehensions.
    let python = [("any(", "Or"), ("all(", "And")]
        .into_iter()
        .find(|it| has_loops && text.starts_with(it.0));
    if let Some((_, own)) = python {
        return one(Kind::Name(own.into()), "any".len());
    }
    let rest = extend_name(&mut name, text, has_loops);
    let word = &text[..(text.len() - rest.len()).max(text.ceil_char_boundary(1))];
    let is_hyphenated =
        rest.strip_prefix('-').is_some_and(|after| after.starts_with(char::is_alphanumeric));
    if is_hyphenated && keyword(&name.to_ascii_lowercase()).is_none() {
        return Err((Problem::Hyphen, &rest[..1]));
    }
    if name.chars().all(|c| c.is_ascii_punctuation()) {
        return Err((Problem::StrayCharacter(word), word));
    }
    one(Kind::Name(if name.is_ascii() { name } else { composed(&name) }), word.len())
}

fn quoted_name(text: &str) -> Lexed<'_> {
    let opening = &text[..text.ceil_char_boundary(1)];
    let (name, length) = unquoted(text).ok_or((Problem::Unclosed("quote"), opening))?;
    one(Kind::Name(name), length)
}

/// The name between the double quotes that start the text, and the bytes that it takes with them. A
/// backslash takes the next character as it is.
pub fn unquoted(text: &str) -> Option<(String, usize)> {
    // A `let` with a long list takes several lines in, but no name does.
    let mut characters = text.char_indices().take_while(|&(_, c)| c != '\n');
    let (_, opening) = characters.next()?;
    let mut name = String::new();
    while let Some((offset, c)) = characters.next() {
        match c {
            '\\' => name.extend(characters.next().map(|(_, c)| c)),
            '"' | '”' if (c == '"') == (opening == '"') && !name.is_empty() => {
                return Some((name, offset + c.len_utf8()));
            }
            _ => name.push(c),
        }
    }
    None
}

/// `text` starts with a backslash, of either width.
fn latex(text: &str) -> Lexed<'_> {
    let rest = &text[text.ceil_char_boundary(1)..];
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (called, rest) = rest.split_at(rest.ceil_char_boundary(letters.max(1)));
    let word = &text[..text.len() - rest.len()];
    // A subscript belongs to the name even where it follows the braces, as in \bar{x}_2.
    let named = |before: Option<Kind>, start: &str, rest: &str| {
        let mut name = start.to_owned();
        let rest =
            if rest.starts_with(['_', '^']) { extend_name(&mut name, rest, false) } else { rest };
        Ok(([before, Some(Kind::Name(composed(&name)))], text.len() - rest.len()))
    };
    let argument =
        enclosed(rest, '{', '}').map(|(inside, rest)| (inside.trim().replace("\\_", "_"), rest));
    match (command(called), argument.filter(|(inside, _)| is_word(inside))) {
        (Some(Command::Means(kind)), _) => one(kind, word.len()),
        (Some(Command::Font), Some((inside, rest))) => named(None, &inside, rest),
        (Some(Command::Bar), Some((inside, rest))) if rest.starts_with(['_', '^']) => {
            named(Some(Kind::Not), &inside, rest)
        }
        (Some(Command::Bar), _) => one(Kind::Not, word.len()),
        (Some(Command::Layout), _) => Ok(([None, None], word.len())),
        _ => match (greek_letter(called), called) {
            (Some(letter), _) => named(None, &letter.to_string(), rest),
            (_, "forall" | "exists") => {
                Err((Problem::NotPropositional(word, "a quantifier"), word))
            }
            (_, "models" | "vdash") => {
                Err((Problem::NotPropositional(word, "a claim about formulas"), word))
            }
            (_, "dots" | "ldots" | "cdots" | "bigvee" | "bigwedge") => {
                Err((Problem::Ellipsis, word))
            }
            _ => Err((Problem::UnknownCommand(word), word)),
        },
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
