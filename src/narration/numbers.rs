//! Numbers for people to read.

use std::fmt::Display;

use crate::formula::Weight;

fn with_commas(digits: &str) -> String {
    let comma =
        |index: usize| (index > 0 && (digits.len() - index).is_multiple_of(3)).then_some(',');
    digits
        .chars()
        .enumerate()
        .flat_map(|(index, digit)| comma(index).into_iter().chain([digit]))
        .collect()
}

pub fn grouped(number: impl Display) -> String {
    with_commas(&number.to_string())
}

/// "1 edge", "2 edges".
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

pub fn superscript(exponent: impl Display) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    exponent.to_string().chars().map(raised).collect()
}

/// `1.5e-7` as 1.5×10⁻⁷, but `1.5e-2` as 0.015.
pub fn power_of_ten(scientific: &str) -> String {
    match scientific.split_once('e') {
        Some((mantissa, "0")) => mantissa.to_owned(),
        Some((mantissa, exponent @ ("-1" | "-2" | "-3"))) => {
            let (sign, digits) = mantissa.split_at(usize::from(mantissa.starts_with('-')));
            let zeros = "0".repeat(exponent[1..].parse::<usize>().unwrap_or(1) - 1);
            format!("{sign}0.{zeros}{}", digits.replace('.', ""))
        }
        Some((mantissa, exponent)) => format!("{mantissa}×10{}", superscript(exponent)),
        None => scientific.to_owned(),
    }
}

/// Whether [`short_number`] shows the number exactly.
pub fn is_short(digits: &str) -> bool {
    digits.len() <= 8
}

/// In at most four characters, for an axis or a small cell.
pub fn compact(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        1000..1_000_000 => format!("{}k", number / 1000),
        _ => format!("{}M", number / 1_000_000),
    }
}

/// A decimal number as it is, or to three digits if it is long.
pub fn short_number(digits: &str) -> String {
    let Some(leading) = digits
        .get(..4)
        .filter(|_| !is_short(digits))
        .and_then(|leading| leading.parse::<usize>().ok())
    else {
        return if digits.is_ascii() { with_commas(digits) } else { digits.to_owned() };
    };
    let (rounded, exponent) =
        if leading >= 9995 { (100, digits.len()) } else { ((leading + 5) / 10, digits.len() - 1) };
    format!("≈{}.{:02}×10{}", rounded / 100, rounded % 100, superscript(exponent))
}

/// Says 0% and 100% only for never and always.
pub fn percent(share: f64) -> String {
    match (100.0 * share).round() as u32 {
        0 if share > 0.0 => "<1%".into(),
        100 if share < 1.0 => ">99%".into(),
        rounded => format!("{rounded}%"),
    }
}

/// m·2^k + 1, worked out while that is short.
pub fn bound_text(clause_count: usize, k: usize) -> String {
    let value =
        (k < 30).then(|| ((clause_count as u64) << k) + 1).filter(|&value| value < 1_000_000_000);
    value.map_or_else(
        || format!("{}·2{} + 1", grouped(clause_count), superscript(k)),
        |value| with_commas(&value.to_string()),
    )
}

pub fn weight_text(weight: Weight) -> String {
    match weight {
        Weight::Hard => "hard".into(),
        Weight::Soft(weight) => weight.to_string(),
    }
}
