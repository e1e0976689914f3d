//! Weights of clauses and of literals. None ever passes through a float.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::text::{in_ascii_forms, integer};
use super::{Problem, limits};
use crate::formula::Weight;

/// Keeps the soft weights of one formula within what a `u64` cost can hold.
#[derive(Default)]
pub struct WeightSum(u64);

impl WeightSum {
    /// `weight` is not negative.
    pub fn add(&mut self, weight: i128) -> Result<Weight, Problem<'static>> {
        let weight = i64::try_from(weight).map_err(|_| Problem::WeightTooLarge)?.unsigned_abs();
        let sum = self.0.checked_add(weight).filter(|&sum| sum < u64::MAX);
        self.0 = sum.ok_or(Problem::WeightSumTooLarge)?;
        Ok(Weight::Soft(weight))
    }
}

/// Also one that a program has printed as a float, such as `3.0` or `1e+06`.
#[inline]
pub fn whole_number(word: &str) -> Option<i128> {
    integer(word).or_else(|| {
        let number = decimal(&in_ascii_forms(word)).filter(BigRational::is_integer)?;
        integer(&number.numer().to_string())
    })
}

/// A decimal, scientific or fractional number.
pub fn rational(word: &str) -> Option<BigRational> {
    let word = in_ascii_forms(word);
    match word.split_once('/') {
        Some((top, bottom)) => Some(decimal(top)? / decimal(bottom).filter(|n| !n.is_zero())?),
        None => decimal(&word),
    }
}

fn decimal(word: &str) -> Option<BigRational> {
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let exponent: i32 = exponent.parse().ok()?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{}{fraction}", whole.strip_prefix(['-', '+']).unwrap_or(whole));
    // A rewritten text spells 1e-1000 out, so the digits get more room than the exponent.
    let in_limits = digits.len() <= 4 * limits::WEIGHT_EXPONENT
        && exponent.unsigned_abs() as usize <= limits::WEIGHT_EXPONENT;
    if !in_limits || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let magnitude: BigInt = digits.parse().ok()?;
    let signed = if whole.starts_with('-') { -magnitude } else { magnitude };
    let shift = exponent - fraction.len() as i32;
    let scale = BigInt::from(10).pow(shift.unsigned_abs());
    Some(if shift < 0 { BigRational::new(signed, scale) } else { (signed * scale).into() })
}
