//! The name at the start of a text: bare with its indices, in quotes, or as LaTeX writes it.

use super::pieces::{LONGEST_PART, Lexed, enclosed, is_word, long_sign, one, weight};
use super::spellings::{Command, command, function, greek_letter, keyword, nearest_function, sign};
use super::token::Kind;
use crate::input::Problem;
use crate::input::accents::composed;
use crate::input::plain::arithmetic::closing_bracket;
use crate::input::text::{is_invisible, narrowed};

/// A literal as Python prints it in a list: `'a'` or `'-a'`.
pub fn python_string(text: &str) -> Option<([Option<Kind>; 2], usize)> {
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

pub fn is_name_character(c: char) -> bool {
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

pub fn name(text: &str, has_loops: bool) -> Lexed<'_> {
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

pub fn quoted_name(text: &str) -> Lexed<'_> {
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
pub fn latex(text: &str) -> Lexed<'_> {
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
