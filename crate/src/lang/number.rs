//! Numbers, and how they are read and written.

use std::fmt;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::diagnostic::{Code, Fault, Result, grouped, quoted};
use crate::limits;

/// Of the digits after so many, rounding asks only whether all are 0.
const DECISIVE_DIGITS: usize = 800;
/// A power of ten at which a decimal is infinite, and its inverse 0.
const BEYOND_DECIMALS: i64 = 400;

#[derive(Clone, Debug)]
pub enum Number {
    /// An integer or a rational.
    Exact(RBig),
    Decimal(f64),
}

/// The bits in the longer of numerator and denominator.
pub fn bit_length(number: &RBig) -> usize {
    number.numerator().unsigned_abs().bit_len().max(number.denominator().bit_len())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_exact_numeral(text: &str) -> bool {
    let (above, below) = unsigned(text).split_once('/').unwrap_or((unsigned(text), "1"));
    is_digits(above) && is_digits(below)
}

fn read_decimal(text: &str) -> Option<f64> {
    match text {
        "+inf.0" => Some(f64::INFINITY),
        "-inf.0" => Some(f64::NEG_INFINITY),
        "+nan.0" | "-nan.0" => Some(f64::NAN),
        _ => read_finite(unsigned(text)).map(|size| if text.starts_with('-') { -size } else { size }),
    }
}

/// Rounds the exact value of a numeral without a sign. Rust's own reader has tables that add 13 kB to the download.
fn read_finite(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits) || !is_digits(unsigned(exponent)) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let far = if exponent.starts_with('-') { i64::MIN } else { i64::MAX };
    let point = exponent.parse().unwrap_or(far).saturating_add(digits.len() as i64 - fraction.len() as i64);
    let (kept, others) = digits.split_at(digits.len().min(DECISIVE_DIGITS));
    let kept = [kept, if others.bytes().all(|digit| digit == b'0') { "0" } else { "1" }].concat();
    let shift = point.clamp(-BEYOND_DECIMALS, BEYOND_DECIMALS) - kept.len() as i64;
    let power = |exponent: i64| UBig::from(10_u8).pow(exponent.max(0) as usize);
    let above = UBig::from_str_radix(&kept, 10).ok()? * power(shift);
    Some(RBig::from_parts(above.into(), power(-shift)).to_f64().value())
}

impl Number {
    pub fn is_numeral(text: &str) -> bool {
        is_exact_numeral(text) || read_decimal(text).is_some()
    }

    /// Reads a number in base ten, if the text is one.
    pub fn read(text: &str) -> Result<Option<Number>> {
        if is_exact_numeral(text) {
            Number::read_exact(text, 10).map(Some)
        } else {
            Ok(read_decimal(text).map(Number::Decimal))
        }
    }

    pub fn read_exact(text: &str, radix: u32) -> Result<Number> {
        let too_large =
            || Fault::new(Code::TooLarge, format!("This number has more than {} bits.", grouped(limits::NUMBER_BITS)));
        let part = |digits: &str| {
            // Counting digits first spares the slow conversion of a hopeless numeral.
            if digits.trim_start_matches('0').len() > limits::NUMBER_BITS / radix.ilog2() as usize {
                return Err(too_large());
            }
            let number = UBig::from_str_radix(digits, radix).ok().filter(|_| digits.chars().all(|c| c.is_digit(radix)));
            number.ok_or_else(|| Fault::new(Code::Syntax, format!("{} is not a number in base {radix}.", quoted(text))))
        };
        let (above, below) = unsigned(text).split_once('/').unwrap_or((unsigned(text), "1"));
        let (above, below) = (IBig::from(part(above)?), part(below)?);
        if below.is_zero() {
            return Err(Fault::new(Code::Syntax, format!("The fraction {} divides by zero.", quoted(text))));
        }
        let number = RBig::from_parts(if text.starts_with('-') { -above } else { above }, below);
        if bit_length(&number) > limits::NUMBER_BITS { Err(too_large()) } else { Ok(Number::Exact(number)) }
    }

    pub fn exact_in_radix(number: &RBig, radix: u8) -> String {
        let above = number.numerator().in_radix(radix);
        if number.is_int() { above.to_string() } else { format!("{above}/{}", number.denominator().in_radix(radix)) }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Number::Exact(ref number) => f.write_str(&Number::exact_in_radix(number, 10)),
            Number::Decimal(number) if number.is_nan() => f.write_str("+nan.0"),
            Number::Decimal(number) if number.is_infinite() => {
                f.write_str(if number > 0.0 { "+inf.0" } else { "-inf.0" })
            }
            Number::Decimal(number) => write_decimal(number, f),
        }
    }
}

/// The shortest digits that read back, laid out as Racket 8.7 lays them out.
fn write_decimal(number: f64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let scientific = format!("{:e}", number.abs());
    let (mantissa, exponent) = scientific.split_once('e').ok_or(fmt::Error)?;
    let exponent: i32 = exponent.parse().map_err(|_| fmt::Error)?;
    let digits = mantissa.replace('.', "");
    let zeros = |count: i32| "0".repeat(count as usize);
    let padding = exponent + 1 - digits.len() as i32;
    if number.is_sign_negative() {
        f.write_str("-")?;
    }
    match exponent {
        ..-4 => write!(f, "{mantissa}e{exponent}"),
        -4..0 => write!(f, "0.{}{digits}", zeros(-exponent - 1)),
        14.. if padding > 3 => write!(f, "{mantissa}e+{exponent}"),
        _ if padding >= 0 => write!(f, "{digits}{}.0", zeros(padding)),
        _ => {
            let (whole, fraction) = digits.split_at(exponent as usize + 1);
            write!(f, "{whole}.{fraction}")
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::read_decimal;

    fn assert_reads_as_rust_does(text: &str) {
        assert_eq!(read_decimal(text).map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{text}");
    }

    #[test]
    fn the_edges_are_read_as_rust_reads_them() {
        let edges = "-0.0 0e999999999999999999999 1e999999999999999999999 1e-999999999999999999999 . 1e .e1 1.e1 +.5 1e+ \
            --1.0 4.9e-324 2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 \
            1.7976931348623158e308 1.7976931348623159e308 9007199254740993.0 9007199254740995.0";
        edges.split(' ').for_each(assert_reads_as_rust_does);
        assert_reads_as_rust_does(&format!("9007199254740993.{}1", "0".repeat(2000)));
        assert_reads_as_rust_does(&format!("0.{}1e2000", "0".repeat(2000)));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 30_000,
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_numeral_is_read_as_rust_reads_it(
            text in "[-+]?[0-9]{0,22}[.]?[0-9]{0,22}([eE][-+]?[0-3]?[0-9]{0,2})?|[0-9][.][0-9]{0,18}e-3[0-2][0-9]|[-+.eE019_]{0,6}"
        ) {
            assert_reads_as_rust_does(&text);
        }
    }
}
