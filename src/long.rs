//! Arithmetic on numbers with millions of digits, in near-linear time and in steps that are short
//! enough for the meter.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::budget::{Meter, OverBudget, Phase};

/// Numbers up to this many bits go to the library whole.
const SHORT_BITS: usize = 1 << 14;

pub(crate) fn signed(number: &BigInt) -> IBig {
    IBig::from_le_bytes(&number.to_signed_bytes_le())
}

pub(crate) fn unsigned(number: &BigUint) -> UBig {
    UBig::from_le_bytes(&number.to_bytes_le())
}

/// About what multiplying or dividing numbers of this length takes, in the meter's units.
pub(crate) fn multiplication_work(bits: f64) -> f64 {
    let words = bits / 64.0 + 1.0;
    10.0 + (words * words / 2.0).min(2.0 * words.powf(1.5)).min(12.0 * words * words.log2())
}

fn spend_on(bits: usize, meter: &mut Meter) -> Result<(), OverBudget> {
    meter.spend(multiplication_work(bits as f64) as usize)
}

/// Multiplies in pairs, since one long running product would take quadratic time.
pub(crate) fn product(mut factors: Vec<IBig>, meter: &mut Meter) -> Result<IBig, OverBudget> {
    while factors.len() > 1 {
        let mut products = Vec::with_capacity(factors.len().div_ceil(2));
        let mut rest = factors.into_iter();
        while let Some(left) = rest.next() {
            let right = rest.next().unwrap_or(IBig::ONE);
            spend_on(left.bit_len().max(right.bit_len()), meter)?;
            products.push(left * right);
        }
        factors = products;
    }
    Ok(factors.pop().unwrap_or(IBig::ONE))
}

/// A product that remembers its two halves, down to short ones.
struct Factored {
    value: UBig,
    halves: Option<Box<[Factored; 2]>>,
}

impl Factored {
    fn new(factors: &[UBig], meter: &mut Meter) -> Result<Self, OverBudget> {
        let (left, right) = match factors {
            [] => return Ok(Self { value: UBig::ONE, halves: None }),
            [only] => return Ok(Self { value: only.clone(), halves: None }),
            _ => factors.split_at(factors.len() / 2),
        };
        let halves = [Self::new(left, meter)?, Self::new(right, meter)?];
        spend_on(halves[0].value.bit_len(), meter)?;
        let value = &halves[0].value * &halves[1].value;
        Ok(Self { halves: (value.bit_len() > SHORT_BITS).then(|| halves.into()), value })
    }

    /// Euclid's algorithm is quadratic, so it gets only short numbers. For the rest,
    /// gcd(n, ab) = g · gcd(n / g, b), where g = gcd(n, a).
    fn gcd(&self, number: &UBig, meter: &mut Meter) -> Result<UBig, OverBudget> {
        spend_on(number.bit_len(), meter)?;
        let remainder = number % &self.value;
        let Some([left, right]) = self.halves.as_deref() else {
            return Ok(remainder.gcd(&self.value));
        };
        let first = left.gcd(&remainder, meter)?;
        let second = right.gcd(&(remainder / &first), meter)?;
        Ok(first * second)
    }
}

/// In lowest terms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fraction {
    numerator: IBig,
    denominator: UBig,
}

impl Fraction {
    /// The denominator is the product of `factors`, none of which is zero.
    pub fn reduced(
        numerator: IBig,
        factors: &[UBig],
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.enter(Phase::Writing);
        let denominator = Factored::new(factors, meter)?;
        let common = denominator.gcd(&(&numerator).unsigned_abs(), meter)?;
        spend_on(denominator.value.bit_len(), meter)?;
        Ok(Self { numerator: numerator / &common, denominator: denominator.value / common })
    }

    pub fn to_rational(&self) -> BigRational {
        let numerator = BigInt::from_signed_bytes_le(&self.numerator.to_le_bytes());
        BigRational::new_raw(
            numerator,
            BigUint::from_bytes_le(&self.denominator.to_le_bytes()).into(),
        )
    }

    pub fn whole(number: &BigUint) -> Self {
        Self { numerator: unsigned(number).into(), denominator: UBig::ONE }
    }

    pub fn digits(&self, meter: &mut Meter) -> Result<Digits, OverBudget> {
        meter.enter(Phase::Writing);
        Ok(Digits {
            is_negative: self.numerator.sign() == Sign::Negative,
            numerator: decimal(&(&self.numerator).unsigned_abs(), meter)?,
            denominator: decimal(&self.denominator, meter)?,
        })
    }
}

/// A fraction written out. It displays without a denominator of 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Digits {
    pub is_negative: bool,
    pub numerator: String,
    pub denominator: String,
}

impl Digits {
    pub fn is_zero(&self) -> bool {
        self.numerator == "0"
    }

    pub fn sign(&self) -> &'static str {
        if self.is_negative { "-" } else { "" }
    }

    /// The magnitude as a float and a power of ten, since it may be far beyond a float.
    fn scaled(&self) -> (f64, i64) {
        let [top, bottom] = [&self.numerator, &self.denominator].map(|digits| {
            let (head, tail) = digits.split_at(digits.len().min(18));
            (head.parse::<u64>().expect("these are digits") as f64, tail.len() as i64)
        });
        (top.0 / bottom.0, top.1 - bottom.1)
    }

    /// Of the magnitude.
    pub fn log10(&self) -> f64 {
        let (value, exponent) = self.scaled();
        value.log10() + exponent as f64
    }

    /// Rounded to six digits, as in `-1.37729e-5`.
    pub fn scientific(&self) -> String {
        let (value, exponent) = self.scaled();
        let short = format!("{value:.5e}");
        let (mantissa, own) = short.split_once('e').expect("the format has an exponent");
        let exponent = exponent + own.parse::<i64>().expect("an exponent is a number");
        format!("{}{mantissa}e{exponent}", self.sign())
    }
}

impl std::fmt::Display for Digits {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}{}", self.sign(), self.numerator)?;
        if self.denominator == "1" { Ok(()) } else { write!(out, "/{}", self.denominator) }
    }
}

/// The library converts in one call, which no budget could stop, so long numbers are halved first.
fn decimal(number: &UBig, meter: &mut Meter) -> Result<String, OverBudget> {
    const PIECE_DIGITS: usize = 4096;
    if number.bit_len() <= SHORT_BITS {
        return Ok(number.to_string());
    }
    let mut powers = vec![UBig::from(10u8).pow(PIECE_DIGITS)];
    while let Some(last) = powers.last().filter(|last| 2 * last.bit_len() <= number.bit_len() + 1) {
        spend_on(last.bit_len(), meter)?;
        powers.push(last.sqr());
    }
    // Each piece is below the square of the power that splits it.
    let mut pieces = vec![number.clone()];
    for power in powers.iter().rev() {
        let mut halves = Vec::with_capacity(2 * pieces.len());
        for piece in pieces {
            spend_on(piece.bit_len(), meter)?;
            let (high, low) = piece.div_rem(power);
            halves.extend([high, low]);
        }
        pieces = halves;
    }
    let mut digits = String::new();
    for piece in pieces.iter().skip_while(|piece| piece.is_zero()) {
        spend_on(piece.bit_len(), meter)?;
        let width = if digits.is_empty() { 0 } else { PIECE_DIGITS };
        digits += &format!("{piece:0width$}");
    }
    Ok(digits)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use num_rational::BigRational;

    use super::*;
    use crate::budget::Budget;
    use crate::testing::for_seeds;

    fn meter() -> Meter<'static> {
        Meter::new(Budget::default())
    }

    fn written(numerator: i64, denominator: u64) -> Digits {
        let fraction = Fraction::reduced(numerator.into(), &[denominator.into()], &mut meter());
        fraction.unwrap().digits(&mut meter()).unwrap()
    }

    #[test]
    fn long_fractions_are_reduced_and_written_as_another_library_has_them() {
        for_seeds(12, |rng| {
            let count = rng.usize(0..6000);
            let mut draw = || (0..count).map(|_| rng.u32(1..1000)).collect::<Vec<_>>();
            let (top, bottom) = (draw(), draw());
            let sign = rng.i8(-1..=1);
            let plainly = |factors: &[u32]| factors.iter().product::<BigInt>();
            let expected = BigRational::new(plainly(&top) * sign, plainly(&bottom));
            let numerator = product(top.into_iter().map(IBig::from).collect(), &mut meter());
            let bottom: Vec<UBig> = bottom.into_iter().map(UBig::from).collect();
            let found = Fraction::reduced(numerator.unwrap() * sign, &bottom, &mut meter());
            let digits = found.unwrap().digits(&mut meter()).unwrap();
            assert_eq!(digits.to_string(), expected.to_string());
        });
    }

    #[test]
    fn zeros_and_nines_survive_at_the_seams_of_a_long_number() {
        for length in [4933, 8191, 8192, 8193, 16_384, 16_385, 40_000] {
            let power = UBig::from(10u8).pow(length);
            assert_eq!(decimal(&power, &mut meter()).unwrap(), format!("1{}", "0".repeat(length)));
            assert_eq!(decimal(&(power - 1u8), &mut meter()).unwrap(), "9".repeat(length));
        }
    }

    #[test]
    fn multiplying_reducing_and_writing_each_stop_when_the_time_is_up() {
        let spent = || Meter::new(Budget::default().with_time(Duration::ZERO));
        let long = IBig::from(7).pow(500_000);
        assert!(product(vec![long.clone(); 2], &mut spent()).is_err());
        assert!(Fraction::reduced(long.clone(), &[10u8.into()], &mut spent()).is_err());
        let whole = Fraction { numerator: long, denominator: UBig::ONE };
        assert!(whole.digits(&mut spent()).is_err());
    }

    #[test]
    fn fractions_are_rounded_to_six_digits() {
        let cases = [(2, 3), (-12, 1), (1, 999_999_999_999), (9_999_999, 1)];
        assert_eq!(
            cases.map(|(top, bottom)| written(top, bottom).scientific()),
            ["6.66667e-1", "-1.20000e1", "1.00000e-12", "1.00000e7"]
        );
        assert_eq!([written(1, 1000).log10(), written(0, 5).log10()], [-3.0, f64::NEG_INFINITY]);
    }
}
