//! Names that stand where a connective would.
//!
//! A space means “or”, so any unknown connective is read as a variable. No list has all of them. But
//! a connective shows by where it stands: always between two operands, never negated, and unlike them.

use std::collections::{BTreeMap, BTreeSet};

use crate::input::diagnostic::{Assumption, Fix, Warnings};
use crate::input::plain::tokens::{Kind, Operator, Token};
use crate::sorting::sort_by_key;

/// Words that look like any name, and what the Symbol font's signs turn into, by what they mean.
const KNOWN: [(&str, &str); 6] = [
    ("&", "und et och og en e y i и και but Ù Λ \u{f0d9}"),
    ("|", "oder ou eller of o oppure lub nebo или ή Ú \u{f0da}"),
    ("!", "nicht non pas niet no não nao nie inte ikke не όχι Ø \u{f0d8}"),
    (
        "->",
        "requires require needs need entails imp impl imply impliziert implique implica ® Þ É \u{f0ae} \u{f0de}",
    ),
    ("-> !", "excludes exclude conflicts forbids"),
    ("<->", "gdw ssi sii equals eq eqv equivalent « Û º \u{f0ab} \u{f0db}"),
];

/// A word may have any case, but the Symbol font's `É` is not the word `é`.
fn meaning(word: &str) -> Option<&'static str> {
    let lower = word.to_lowercase();
    let is_word = |own| own == word || own == lower;
    KNOWN.iter().find(|known| known.1.split(' ').any(is_word)).map(|known| known.0)
}

/// What names of one text mostly have in common.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Sign,
    Number,
    /// One letter, perhaps with an index.
    Letter {
        is_latin: bool,
    },
    Word {
        is_capitalised: bool,
    },
}

fn look(token: &Token) -> Option<Look> {
    let name = token.name()?;
    let first = name.chars().next()?;
    Some(match name.chars().take_while(|c| c.is_alphabetic()).count() {
        0 if first.is_numeric() => Look::Number,
        0 if !name.contains(char::is_alphanumeric) => Look::Sign,
        0 | 1 => Look::Letter { is_latin: first.is_ascii() },
        _ => Look::Word { is_capitalised: first.is_uppercase() },
    })
}

/// How a name is used throughout the text.
#[derive(Default)]
struct Uses<'tokens, 'text> {
    tokens: Vec<&'tokens Token<'text>>,
    /// How many stand between two operands, and how many before one.
    between: usize,
    before: usize,
    /// Whether some use has a neighbour of its own look.
    fits_in: bool,
    is_negated: bool,
    /// Whether some use stands beside a bracket, where no clause has a bare name.
    touches_bracket: bool,
}

impl Uses<'_, '_> {
    fn is_like_connective(&self, name: &str, has_negations: bool) -> bool {
        let (count, own) = (self.tokens.len(), look(self.tokens[0]));
        // A letter is a name far more often than it is Spanish.
        let known = meaning(name).filter(|_| name.len() > 1 || !self.fits_in);
        match (known, own) {
            _ if self.is_negated => false,
            (Some("!"), _) => self.before == count,
            (Some(_), _) => self.between == count,
            (_, Some(Look::Sign)) => self.before == count && !self.fits_in,
            (_, Some(Look::Word { .. } | Look::Letter { is_latin: false })) => {
                self.between == count
                    && (!self.fits_in || self.touches_bracket || count > 2 && !has_negations)
            }
            _ => false,
        }
    }
}

pub fn check<'text>(text: &'text str, tokens: &[Token<'text>], warnings: &mut Warnings<'text>) {
    let written: Vec<&Token> =
        tokens.iter().filter(|token| !token.text.is_empty() || token.ends_statement()).collect();
    let names: BTreeSet<&str> = tokens.iter().filter_map(Token::open_name).collect();
    let negations: BTreeSet<&str> =
        names.into_iter().filter(|name| meaning(name) == Some("!")).collect();
    let mut all = BTreeMap::<&str, Uses>::new();
    for (place, &token) in written.iter().enumerate() {
        let Some(name) = token.open_name() else { continue };
        let (last, rest) = (written[..place].last(), &written[place + 1..]);
        let next = rest.iter().take(3).find(|token| {
            token.kind != Kind::Not && token.name().is_none_or(|name| !negations.contains(name))
        });
        let uses = all.entry(name).or_default();
        let is_before = rest.first().is_some_and(|next| next.starts_operand());
        uses.tokens.push(token);
        uses.before += usize::from(is_before);
        uses.between += usize::from(is_before && last.is_some_and(|last| last.ends_operand()));
        uses.is_negated |= last.is_some_and(|last| last.kind == Kind::Not);
        for neighbour in last.into_iter().chain(next) {
            uses.fits_in |= look(neighbour) == look(token);
        }
        uses.touches_bracket |= last.is_some_and(|it| it.kind == Kind::Close)
            || next.is_some_and(|it| it.kind == Kind::Open);
    }
    let has_negations = tokens.iter().any(|token| token.kind == Kind::Not);
    let mut suspects: Vec<_> =
        all.iter().filter(|(name, uses)| uses.is_like_connective(name, has_negations)).collect();
    sort_by_key(&mut suspects, |(_, uses)| uses.tokens[0].text.as_ptr());
    if let Some((name, uses)) = suspects.first() {
        let first = uses.tokens[0];
        let fixes = || match meaning(name) {
            Some(_) => {
                let tokens = suspects.iter().flat_map(|(_, uses)| &uses.tokens);
                vec![translated(text, tokens.map(|token| token.text))]
            }
            None => Vec::from(
                ["&", "|", "->"]
                    .map(|sign| Fix::replacing(text, uses.tokens.iter().map(|it| it.text), sign)),
            ),
        };
        warnings.add_with_fixes(Assumption::LikeAConnective(first.text), || first.place(), fixes);
    } else {
        check_spaces(text, tokens, warnings);
    }
    let hidden = || tokens.iter().filter(|token| token.open_name().is_some_and(hides_connective));
    if let Some(first) = hidden().next() {
        let signs =
            hidden().flat_map(|token| token.text.matches(|c| c == '/' || is_symbol_font(c)));
        let fixes =
            || Vec::from_iter(Some(translated(text, signs)).filter(|fix| !fix.edits.is_empty()));
        warnings.add_with_fixes(Assumption::HiddenConnective(first.text), || first.place(), fixes);
    }
}

/// Writes all the known ones at once, since a text with only some of them mended may not be readable.
fn translated<'text>(text: &'text str, words: impl Iterator<Item = &'text str>) -> Fix {
    let (mut signs, mut edits) = (Vec::new(), Vec::new());
    for word in words {
        let Some(sign) = meaning(word).or((word == "/").then_some("!")) else { continue };
        edits.extend(Fix::replacing(text, [word], sign).edits);
        if !signs.contains(&sign) {
            signs.push(sign);
        }
    }
    sort_by_key(&mut edits, |edit| edit.0.start);
    edits.dedup();
    let label = if let [sign] = signs[..] {
        format!("Write {sign}")
    } else {
        "Write all such words as signs".into()
    };
    Fix { label, edits }
}

fn is_symbol_font(c: char) -> bool {
    "ÙÚØÞÛΛ®«".contains(c) || ('\u{f020}'..='\u{f0ff}').contains(&c)
}

/// A slash in front, or a sign of the Symbol font beside single letters: `/a`, `Øp`, `pÚq`.
fn hides_connective(name: &str) -> bool {
    let is_short =
        |part: &str| part.is_ascii() && part.chars().filter(char::is_ascii_alphabetic).count() <= 1;
    let is_glued = name.contains(is_symbol_font)
        && name.ends_with(|c: char| c.is_ascii_alphanumeric())
        && name.split(is_symbol_font).all(is_short)
        && name.contains(|c: char| c.is_ascii_alphabetic());
    is_glued || name.strip_prefix('/').is_some_and(|rest| !rest.contains('/'))
}

/// A line that has `|` or `+` for “or” does not mean that by a space as well.
fn check_spaces<'text>(text: &'text str, tokens: &[Token<'text>], warnings: &mut Warnings<'text>) {
    let has_or =
        |line: &&[Token]| line.iter().any(|token| token.kind == Kind::Binary(Operator::Or));
    let is_space = |pair: &&[Token]| {
        pair[0].name().is_some() && matches!(pair[1].kind, Kind::Name(_) | Kind::Not)
    };
    let is_rule = |line: &&[Token]| line.iter().all(|token| token.kind != Kind::Vars);
    let lines = tokens.split_inclusive(Token::ends_statement).filter(has_or).filter(is_rule);
    let mut spaces = lines.flat_map(|line| line.windows(2).filter(is_space)).peekable();
    if let Some(&[_, first]) = spaces.peek().map(|pair| [&pair[0], &pair[1]]).as_ref() {
        let fix = Fix::replacing(text, spaces.map(|pair| &pair[1].text[..0]), "& ");
        warnings.add_with_fixes(Assumption::SpaceAsOr, || first.place(), || vec![fix]);
    }
}
