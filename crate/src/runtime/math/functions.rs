//! Rounding, roots and the elementary functions. As in Racket, a result is exact where it plainly can be.

use std::cmp::Ordering;
use std::f64::consts::{LN_2, PI};

use dashu_base::{BitTest, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::arithmetic::{self, complex_result, division_by_zero};
use super::series;
use crate::diagnostic::Result;
use crate::lang::Number::{self, Decimal, Exact};
use crate::lang::Prim;

fn is_negative(number: &Number) -> bool {
    number.compare(&Exact(RBig::ZERO)) == Some(Ordering::Less)
}

/// `floor`, `ceiling`, `truncate` and `round`, which takes a half to the even side.
pub fn round(prim: Prim, number: Number) -> Number {
    let exact = match number {
        Decimal(decimal) => {
            return Decimal(match prim {
                Prim::Floor => decimal.floor(),
                Prim::Ceiling => decimal.ceil(),
                Prim::Truncate => decimal.trunc(),
                _ => decimal.round_ties_even(),
            });
        }
        Exact(ref exact) if exact.is_int() => return number,
        Exact(ref exact) => exact,
    };
    let floor = exact.floor();
    let goes_up = match prim {
        Prim::Floor => false,
        Prim::Ceiling => true,
        Prim::Truncate => is_negative(&number),
        _ if *exact.denominator() == UBig::from(2u8) => floor.bit(0),
        _ => exact.round() != floor,
    };
    Exact((floor + IBig::from(goes_up)).into())
}

pub fn integer_sqrt(natural: &UBig) -> Number {
    Exact(natural.sqrt_rem().0.into())
}

pub fn sqrt(number: Number) -> Result<Number> {
    if let Exact(exact) = &number
        && let Some(root) = arithmetic::exact_root(exact)
    {
        return Ok(Exact(root));
    }
    let decimal = number.to_decimal();
    match number {
        _ if is_negative(&number) => Err(complex_result()),
        // The root of a number beyond the range of decimals may be within it.
        Exact(exact) if !decimal.is_normal() => {
            let root = |natural: UBig| match Exact(natural.clone().into()).to_decimal() {
                f64::INFINITY => integer_sqrt(&natural).to_decimal(),
                decimal => decimal.sqrt(),
            };
            let (above, below) = exact.into_parts();
            match (root(above.unsigned_abs()), root(below)) {
                (f64::INFINITY, f64::INFINITY) => Ok(Decimal(decimal.sqrt())),
                (above, below) => Ok(Decimal(above / below)),
            }
        }
        _ => Ok(Decimal(decimal.sqrt())),
    }
}

pub fn log(number: Number) -> Result<Number> {
    let of_natural = |natural: UBig| {
        let doublings = if natural.bit_len() < 1024 { 0 } else { natural.bit_len() };
        let rest = match doublings {
            0 => Exact(natural.into()).to_decimal(),
            _ => Exact((natural >> (doublings - 127)).into()).to_decimal() / (1u128 << 127) as f64,
        };
        doublings as f64 * LN_2 + series::log(rest)
    };
    let decimal = number.to_decimal();
    match number {
        _ if is_negative(&number) => Err(complex_result()),
        _ if number.is_exactly(0) => Err(division_by_zero()),
        _ if number.is_exactly(1) => Ok(Exact(RBig::ZERO)),
        Exact(exact) if decimal == 0.0 || decimal.is_infinite() => {
            let (above, below) = exact.into_parts();
            Ok(Decimal(of_natural(above.unsigned_abs()) - of_natural(below)))
        }
        _ => Ok(Decimal(series::log(decimal))),
    }
}

/// `exp` and trigonometry, on one operand.
pub fn elementary(prim: Prim, number: Number) -> Result<Number> {
    let x = number.to_decimal();
    Ok(match prim {
        Prim::Exp | Prim::Cos if number.is_exactly(0) => Exact(RBig::ONE),
        Prim::Acos if number.is_exactly(1) => Exact(RBig::ZERO),
        Prim::Sin | Prim::Tan | Prim::Asin | Prim::Atan if number.is_exactly(0) => number,
        Prim::Asin | Prim::Acos if x.abs() > 1.0 => return Err(complex_result()),
        Prim::Exp => Decimal(series::exp(x)),
        Prim::Sin => Decimal(series::sin(x)),
        Prim::Cos => Decimal(series::cos(x)),
        Prim::Tan => Decimal(series::tan(x)),
        Prim::Asin => Decimal(series::asin(x)),
        Prim::Acos => Decimal(series::acos(x)),
        _ => Decimal(series::atan2(x, 1.0)),
    })
}

/// `(atan y x)`
pub fn angle(y: Number, x: Number) -> Result<Number> {
    let is_small = |number: &Number| number.to_integer().is_some_and(|integer| integer.unsigned_abs().bit_len() <= 60);
    match x {
        _ if y.is_exactly(0) && x.is_exactly(0) => Err(division_by_zero()),
        _ if y.is_exactly(0) && x.to_decimal().is_nan() => Ok(x),
        _ if y.is_exactly(0) => Ok(if x.to_decimal().is_sign_negative() { Decimal(PI) } else { y }),
        _ if x.is_exactly(0) && !y.is_decimal() => Ok(Decimal(if is_negative(&y) { -PI / 2.0 } else { PI / 2.0 })),
        Exact(_) if !(y.is_decimal() || (is_small(&y) && is_small(&x))) => {
            let side = if is_negative(&x) { -1.0 } else { 1.0 };
            Ok(Decimal(series::atan2(arithmetic::field(Prim::Divide, y, x.abs())?.to_decimal(), side)))
        }
        _ => Ok(Decimal(series::atan2(y.to_decimal(), x.to_decimal()))),
    }
}
