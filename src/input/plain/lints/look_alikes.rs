//! Names that are nearly another, and so probably a slip.

use std::collections::BTreeMap;

use crate::input::Diagnostic;
use crate::input::diagnostic::{Assumption, Fix};
use crate::input::plain::tokens::Token;
use crate::sorting::sort_by_key;

/// Comparing every two takes too long beyond so many.
const MOST_COMPARED: usize = 400;
const MOST_REPORTED: usize = 5;
/// Greek and Cyrillic letters, and the Latin ones that they look like.
const HOMOGLYPHS: [&str; 2] =
    ["ΑΒΕΖΗΙΚΜΝΟΡΤΧΥορАВЕКМНОРСТХаеорсухіℎ", "ABEZHIKMNOPTXYopABEKMHOPCTXaeopcyxih"];

/// What stands before the name's index, so that `x[1]`, `x2` and `x_3` are all `x`.
fn stem(name: &str) -> &str {
    let before_brackets = name.split(['[', '(']).next().unwrap_or(name);
    before_brackets.trim_end_matches(|c: char| c.is_numeric() || c == '_')
}

/// The same for names that differ only in case, font, script or underscores.
fn skeleton(stem: &str) -> String {
    let plain = |c: char| match c {
        // The mathematical alphabets repeat A to Z and a to z.
        '\u{1d400}'..='\u{1d6a3}' => char::from(b'a' + ((u32::from(c) - 0x1d400) % 26) as u8),
        _ => HOMOGLYPHS[0]
            .chars()
            .zip(HOMOGLYPHS[1].chars())
            .find(|pair| pair.0 == c)
            .map_or(c, |pair| pair.1),
    };
    stem.chars().filter(|&c| c != '_').map(plain).flat_map(char::to_lowercase).collect()
}

/// One letter is missing, added, wrong or swapped with the next. Names that are meant to differ do so
/// in their first letter, in a digit or in a capital, or are short.
fn is_slip(one: &str, other: &str) -> bool {
    let shared = one.chars().zip(other.chars()).take_while(|pair| pair.0 == pair.1).count();
    let [own, others] = [one, other].map(|name| name.chars().count());
    let is_in_word = |name: &str| {
        let mut around = name.chars().skip(shared.saturating_sub(1));
        around.next().is_some_and(char::is_alphabetic)
            && around.next().is_none_or(char::is_lowercase)
    };
    let is_upper =
        one.chars().chain(other.chars()).all(|c| !c.is_lowercase()) && shared + 1 < own.min(others);
    let is_replaced = own == others && strsim::hamming(one, other) == Ok(1);
    // An ending makes another word, as in `read` and `ready`, unless it is a plural.
    let has_ending = one.strip_prefix(other).is_some_and(|it| it != "s" && !other.ends_with(it));
    // `cat` and `cart` are both words, but `wrk` has no vowel and is none.
    let is_word = |name: &str| !name.is_ascii() || name.contains(|c| "aeiouyAEIOUY".contains(c));
    let may_be_short = own == others || is_word(one) != is_word(other);
    shared > 0
        && !has_ending
        && own.abs_diff(others) <= 1
        && own.max(others) >= if is_replaced { 6 } else { 5 - usize::from(may_be_short) }
        && (is_in_word(one) && is_in_word(other)
            || is_upper && one.chars().all(char::is_alphabetic))
        && strsim::osa_distance(one, other) == 1
}

/// `mentions` are the tokens that stand for variables, in their order.
pub fn warnings<'text>(text: &'text str, mentions: &[&Token<'text>]) -> Vec<Diagnostic> {
    let mut by_stem = BTreeMap::<&str, Vec<&Token>>::new();
    for &token in mentions {
        by_stem
            .entry(stem(token.name().unwrap_or_default().split("..").next().unwrap_or_default()))
            .or_default()
            .push(token);
    }
    by_stem.remove("");
    // The more usual comes first, and of two that are as usual the earlier.
    let mut stems: Vec<_> = by_stem.into_iter().collect();
    sort_by_key(&mut stems, |(_, tokens)| {
        (std::cmp::Reverse(tokens.len()), tokens[0].text.as_ptr())
    });
    let (mut by_skeleton, mut found) = (BTreeMap::new(), Vec::new());
    for (place, (own, tokens)) in stems.iter().enumerate() {
        let twin = *by_skeleton.entry(skeleton(own)).or_insert(place);
        let may_be_slip = tokens.len() == 1 && stems.len() <= MOST_COMPARED && own.len() <= 100;
        let slip = || {
            (0..stems.len())
                .filter(|_| may_be_slip)
                .find(|&it| (it < place || stems[it].1[0].is_settled) && is_slip(own, stems[it].0))
        };
        let Some(other) = Some(twin).filter(|&twin| twin != place).or_else(slip) else { continue };
        // The one that is listed or quoted is the one that was meant.
        let mut pair = [&stems[place], &stems[other]];
        sort_by_key(&mut pair, |(_, tokens)| tokens.iter().any(|token| token.is_settled));
        let [(rare, tokens), (usual, others)] = pair;
        if tokens.iter().any(|token| token.is_settled) || found.len() == MOST_REPORTED {
            continue;
        }
        let respelt = |tokens: &[&Token<'text>], from: &str, to: &str| {
            let written = tokens.iter().filter_map(|it| it.text.get(..from.len()));
            Some(Fix::replacing(text, written.filter(|it| *it == from), to))
                .filter(|fix| !fix.edits.is_empty())
        };
        // Where both are as usual, either may be the slip.
        let is_tie = tokens.len() == others.len() && others.iter().all(|token| !token.is_settled);
        let other_way = if is_tie { respelt(others, usual, rare) } else { None };
        let fix = respelt(tokens, rare, usual).into_iter().chain(other_way);
        found.push(
            match is_tie {
                true => Assumption::NearlyAlike(others[0].text, tokens[0].text),
                false => Assumption::NearlyAnother(tokens[0].text, others[0].text),
            }
            .at(tokens[0].place())
            .with_fixes(fix),
        );
    }
    found
}
