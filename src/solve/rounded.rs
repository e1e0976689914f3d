//! Counts and weights to 53 significant bits: enough for shares and for drawing lots.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::semiring::{Chooser, Semiring};
use crate::formula::Lit;

/// A number of any size: `mantissa` × 2^(256 × `exponent`).
/// The mantissa is 0, or at least 1 and below 2^256.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounded {
    mantissa: f64,
    exponent: i32,
}

const RADIX: f64 = f64::from_bits((1023 + 256) << 52);

impl Rounded {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i32::MIN / 4 };

    pub const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    pub fn of(number: &UBig) -> Self {
        let exponent = number.bit_len().saturating_sub(1) / 256;
        // The bits that stay have room in a float, and those that go are far below its precision.
        let dropped = exponent.saturating_sub(1);
        let value = (number >> (256 * dropped)).to_f64().value();
        Self::carried(if exponent > dropped { value / RADIX } else { value }, exponent as i32)
    }

    fn carried(mantissa: f64, exponent: i32) -> Self {
        match mantissa {
            0.0 => Self::ZERO,
            ..RADIX => Self { mantissa, exponent },
            _ => Self { mantissa: mantissa / RADIX, exponent: exponent + 1 },
        }
    }

    /// The mantissa under an exponent that is no smaller than its own.
    fn under(self, exponent: i32) -> f64 {
        match exponent - self.exponent {
            0 => self.mantissa,
            1 => self.mantissa / RADIX,
            _ => 0.0,
        }
    }

    /// This count's share of itself and `other` together.
    pub fn share(self, other: Self) -> f64 {
        let exponent = self.exponent.max(other.exponent);
        self.under(exponent) / (self.under(exponent) + other.under(exponent))
    }

    /// As `share`, but exactly 0 or 1 only if one of the two is zero.
    pub fn strict_share(self, other: Self) -> f64 {
        match self.share(other) {
            share if self.is_zero() || other.is_zero() => share,
            share => share.clamp(f64::MIN_POSITIVE, 1f64.next_down()),
        }
    }

    /// `factor` is not zero.
    pub fn divided_by(self, factor: Self) -> Self {
        Self::carried(self.mantissa / factor.mantissa * RADIX, self.exponent - factor.exponent - 1)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }
}

/// The total weight of the models.
#[derive(Default)]
pub struct RoundedCount {
    /// By the literal's code; empty if every literal weighs 1.
    pub weights: Vec<Rounded>,
}

impl Semiring for RoundedCount {
    type Value = Rounded;

    fn zero(&self) -> Rounded {
        Rounded::ZERO
    }

    fn one(&self) -> Rounded {
        Rounded::ONE
    }

    #[inline]
    fn add(&self, sum: &mut Rounded, term: &Rounded) {
        let exponent = sum.exponent.max(term.exponent);
        *sum = Rounded::carried(sum.under(exponent) + term.under(exponent), exponent);
    }

    #[inline]
    fn times(&self, left: &Rounded, right: &Rounded) -> Rounded {
        Rounded::carried(left.mantissa * right.mantissa, left.exponent + right.exponent)
    }

    #[inline]
    fn with_literal(&self, value: &Rounded, literal: Lit) -> Option<Rounded> {
        self.weights.get(literal.code()).map(|weight| self.times(value, weight))
    }
}

/// Chooses each term with a chance in proportion to its value, so that each model is as likely as it weighs.
impl Chooser<Rounded> for fastrand::Rng {
    fn choose<Item>(&mut self, terms: impl Iterator<Item = (Item, Rounded)>) -> Option<Item> {
        let mut chosen = None;
        let mut so_far = Rounded::ZERO;
        for (item, value) in terms {
            if wins_lot(self, value, so_far) {
                chosen = Some(item);
            }
            RoundedCount::default().add(&mut so_far, &value);
        }
        chosen
    }

    fn free_value(&mut self, [if_false, if_true]: [Rounded; 2]) -> bool {
        if if_false == if_true { self.bool() } else { wins_lot(self, if_true, if_false) }
    }
}

fn wins_lot(rng: &mut fastrand::Rng, own: Rounded, others: Rounded) -> bool {
    !own.is_zero() && rng.f64() < own.share(others)
}
