//! The names from one to another, and the order of indexed names along a line.

use std::collections::BTreeMap;

use crate::input::var_order::natural_key;
use crate::sorting::sort_by_key;

/// The name as text and numbers in turn, starting and ending with text.
pub fn pieces(name: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), name);
    while let Some(digit) = rest.find(|c: char| c.is_ascii_digit()) {
        let start = digit - usize::from(rest[..digit].ends_with('-'));
        let end = digit + rest[digit..].bytes().take_while(u8::is_ascii_digit).count();
        pieces.extend([&rest[..start], &rest[start..end]]);
        rest = &rest[end..];
    }
    pieces.push(rest);
    pieces
}

/// The names from one to another, which differ in one number.
pub struct NameRange {
    before: String,
    after: String,
    first: i64,
    last: i64,
    /// Of a number with zeros in front.
    width: usize,
}

impl NameRange {
    /// The second name may be its number alone, as in `x1..9`.
    pub fn between(first: &str, last: &str) -> Option<Self> {
        let own = pieces(first);
        let other = match (&own[..], last.parse::<u64>()) {
            ([start @ .., _, ""], Ok(_)) => [start, &[last, ""]].concat(),
            _ => pieces(last),
        };
        let mut differing = (0..own.len()).filter(|&place| other.get(place) != Some(&own[place]));
        let place = differing.next().unwrap_or(1);
        let is_sound = own.len() == other.len() && place % 2 == 1 && differing.next().is_none();
        let digits = own.get(place).filter(|_| is_sound)?;
        Some(Self {
            before: own[..place].concat(),
            after: own[place + 1..].concat(),
            first: digits.parse().ok()?,
            last: other[place].parse().ok()?,
            width: if digits.starts_with('0') { digits.len() } else { 0 },
        })
    }

    pub fn written_in(name: &str) -> Option<Self> {
        let (first, last) = name.split_once("..")?;
        Self::between(first, last).filter(|range| range.count() > 0)
    }

    pub fn count(&self) -> usize {
        let count = i128::from(self.last) - i128::from(self.first) + 1;
        usize::try_from(count.max(0)).unwrap_or(usize::MAX)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let Self { before, after, width, .. } = self;
        (self.first..=self.last).map(move |number| {
            let digits = number.unsigned_abs().to_string();
            let sign = if number < 0 { "-" } else { "" };
            let zeros = "0".repeat(width.saturating_sub(sign.len() + digits.len()));
            format!("{before}{sign}{zeros}{digits}{after}")
        })
    }
}

/// Sorts names by their place on the line, so that `x[3]` and `y[3]` lie together. In each family of
/// names, the place is the number that spans the most. A name without one may occur anywhere, and costs
/// least at the end.
pub fn along_the_line(names: Vec<&str>) -> Vec<&str> {
    let parted = |name| {
        let pieces = pieces(name);
        let numbers = pieces.iter().skip(1).step_by(2).map(|it| it.parse().unwrap_or(i64::MAX));
        (Vec::from_iter(pieces.iter().copied().step_by(2)), numbers.collect::<Vec<i64>>(), name)
    };
    let parted: Vec<_> = names.into_iter().map(parted).collect();
    let mut spans = BTreeMap::<&[&str], Vec<(i64, i64)>>::new();
    for (family, numbers, _) in &parted {
        let spans =
            spans.entry(family).or_insert_with(|| numbers.iter().map(|&it| (it, it)).collect());
        for (span, &number) in spans.iter_mut().zip(numbers) {
            *span = (span.0.min(number), span.1.max(number));
        }
    }
    let key = |(family, numbers, name): &(Vec<&str>, Vec<i64>, &str)| {
        let spans = spans[&family[..]].iter().map(|span| span.1.abs_diff(span.0));
        let place = spans.zip(numbers).rev().max_by_key(|pair| pair.0).map(|pair| *pair.1);
        (place.is_none(), place, natural_key(name))
    };
    let mut order: Vec<_> = parted.iter().collect();
    sort_by_key(&mut order, |parts| key(parts));
    order.into_iter().map(|parts| parts.2).collect()
}
