//! Numerals with a prefix, such as `#xff` and `#i1/3`, and decimals that are to be exact.

use std::borrow::Cow;

use crate::diagnostic::{Code, Fault, Result, grouped, quoted};
use crate::lang::Number;
use crate::limits;

/// A numeral in base ten, if the text is one.
pub fn plain(text: &str, is_exact: bool) -> Result<Option<Number>> {
    // Racket 8 reads `1.5f0`, a single-precision decimal, as any other. Without its point, it has always been a name here.
    let single =
        text.split_once('f').filter(|(mantissa, _)| mantissa.contains('.') && !mantissa.contains(char::is_alphabetic));
    let text = &single.map_or_else(|| text.into(), |(mantissa, exponent)| Cow::from(format!("{mantissa}e{exponent}")));
    match Number::read(text)? {
        Some(Number::Decimal(_)) if is_exact && !text.contains(['i', 'n']) => exact_decimal(text).map(Some),
        number => Ok(number),
    }
}

/// `None` unless the text starts with one of the prefixes of numbers.
pub fn prefixed(text: &str) -> Result<Option<Number>> {
    let Some((prefix, digits)) = text.split_at_checked(2) else { return Ok(None) };
    match prefix {
        "#x" => Number::read_exact(digits, 16).map(Some),
        "#o" => Number::read_exact(digits, 8).map(Some),
        "#b" => Number::read_exact(digits, 2).map(Some),
        "#d" => plain(digits, false),
        "#e" => plain(digits, true),
        "#i" => Ok(plain(digits, false)?.map(|number| Number::Decimal(number.to_decimal()))),
        _ => Ok(None),
    }
}

/// `1.25e1` as `125/10`.
fn exact_decimal(text: &str) -> Result<Number> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i64>().ok().filter(|exponent| exponent.unsigned_abs() < limits::NUMBER_BITS as u64);
    let Some(shift) = exponent.map(|exponent| exponent - fraction.len() as i64) else {
        let message =
            format!("As an exact number, {} has more than {} bits.", quoted(text), grouped(limits::NUMBER_BITS));
        return Err(Fault::new(Code::TooLarge, message));
    };
    let zeros = |count: i64| "0".repeat(count.max(0) as usize);
    Number::read_exact(&format!("{whole}{fraction}{}/1{}", zeros(shift), zeros(-shift)), 10)
}
