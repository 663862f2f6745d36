//! Arithmetic as in Racket: exact until a decimal takes part, except that an exact zero times anything is zero.

use std::cmp::Ordering;

use dashu_base::{Abs, Gcd, Sign, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::diagnostic::{Code, Fault, Result, grouped};
use crate::lang::Number::{self, Decimal, Exact};
use crate::lang::{Prim, bit_length};
use crate::limits;

pub fn too_large() -> Fault {
    Fault::new(Code::OutOfMemory, format!("A number would have more than {} bits.", grouped(limits::NUMBER_BITS)))
}

pub fn division_by_zero() -> Fault {
    Fault::new(Code::Stuck, "Division by zero.")
}

pub fn complex_result() -> Fault {
    Fault::new(Code::Stuck, "The result would be a complex number, and there are none here.")
}

pub fn exact(number: RBig) -> Result<Number> {
    if bit_length(&number) > limits::NUMBER_BITS { Err(too_large()) } else { Ok(Exact(number)) }
}

impl Number {
    #[inline(never)]
    pub fn to_decimal(&self) -> f64 {
        match self {
            Exact(number) => number.to_f64().value(),
            Decimal(number) => *number,
        }
    }

    /// `None` for infinities and NaN.
    #[inline(never)]
    pub fn to_exact(&self) -> Option<RBig> {
        match self {
            Exact(number) => Some(number.clone()),
            Decimal(number) => RBig::try_from(*number).ok(),
        }
    }

    #[inline(never)]
    pub fn to_integer(&self) -> Option<IBig> {
        self.to_exact().filter(RBig::is_int).map(|integer| integer.into_parts().0)
    }

    pub fn is_decimal(&self) -> bool {
        matches!(self, Decimal(_))
    }

    #[inline(never)]
    pub fn is_exactly(&self, integer: i8) -> bool {
        matches!(self, Exact(number) if *number == RBig::from(integer))
    }

    /// Makes a decimal of this if either operand was one.
    #[inline(never)]
    pub fn inexact_with(self, a: &Number, b: &Number) -> Number {
        if a.is_decimal() || b.is_decimal() { Decimal(self.to_decimal()) } else { self }
    }

    pub fn negate(self) -> Number {
        match self {
            Exact(number) => Exact(-number),
            Decimal(number) => Decimal(-number),
        }
    }

    pub fn abs(self) -> Number {
        match self {
            Exact(number) => Exact(number.abs()),
            Decimal(number) => Decimal(number.abs()),
        }
    }

    /// `None` if either is NaN.
    #[inline(never)]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Decimal(a), Decimal(b)) => a.partial_cmp(b),
            (Decimal(a), _) if !a.is_finite() => a.partial_cmp(&0.0),
            (_, Decimal(b)) if !b.is_finite() => 0.0.partial_cmp(b),
            _ => Some(self.to_exact()?.cmp(&other.to_exact()?)),
        }
    }
}

/// `+`, `-`, `*` and `/`
pub fn field(prim: Prim, a: Number, b: Number) -> Result<Number> {
    let on_exact = |a: RBig, b: RBig| match prim {
        Prim::Add => a + b,
        Prim::Subtract => a - b,
        Prim::Multiply => a * b,
        _ => a / b,
    };
    match (prim, a, b) {
        (Prim::Divide, _, b) if b.is_exactly(0) => Err(division_by_zero()),
        (_, Exact(a), Exact(b)) => exact(on_exact(a, b)),
        (Prim::Multiply | Prim::Divide, zero, _) | (Prim::Multiply, _, zero) if zero.is_exactly(0) => Ok(zero),
        (Prim::Add, zero, other) | (Prim::Add | Prim::Subtract, other, zero) if zero.is_exactly(0) => Ok(other),
        (Prim::Subtract, zero, other) if zero.is_exactly(0) => Ok(other.negate()),
        (_, a, b) => {
            let (x, y) = (a.to_decimal(), b.to_decimal());
            // An exact number beyond the range of decimals may still give a result within it.
            let is_lost =
                |number: &Number, decimal: f64| !number.is_decimal() && (decimal == 0.0 || decimal.is_infinite());
            if is_lost(&a, x) || is_lost(&b, y) {
                let stand_in =
                    |number: &Number, decimal: f64| if is_lost(number, decimal) { decimal.signum() } else { decimal };
                return match (a.to_exact(), b.to_exact()) {
                    (Some(a), Some(b)) if !a.is_zero() && !b.is_zero() => {
                        Ok(Decimal(Exact(on_exact(a, b)).to_decimal()))
                    }
                    _ if matches!(prim, Prim::Add | Prim::Subtract)
                        && (a.to_exact().is_some() && b.to_exact().is_some()) =>
                    {
                        field(prim, Decimal(x), Decimal(y))
                    }
                    _ => field(prim, Decimal(stand_in(&a, x)), Decimal(stand_in(&b, y))),
                };
            }
            Ok(Decimal(match prim {
                Prim::Add => x + y,
                Prim::Subtract => x - y,
                Prim::Multiply => x * y,
                _ => x / y,
            }))
        }
    }
}

/// `quotient`, `remainder` and `modulo`, on two integers, each given both as it came and exactly.
pub fn divide(prim: Prim, (a, dividend): (Number, IBig), (b, divisor): (Number, IBig)) -> Result<Number> {
    if divisor.is_zero() {
        return Err(division_by_zero());
    }
    if a.is_exactly(0) || (prim != Prim::Quotient && (b.is_exactly(1) || b.is_exactly(-1))) {
        return Ok(Exact(RBig::ZERO));
    }
    if prim == Prim::Quotient {
        let quotient = Exact((dividend / divisor).into());
        return Ok(match quotient.inexact_with(&a, &b) {
            Decimal(quotient) => Decimal(quotient.copysign(a.to_decimal().signum() * b.to_decimal().signum())),
            exact => exact,
        });
    }
    let mut remainder = dividend % &divisor;
    if prim == Prim::Modulo && !remainder.is_zero() && remainder.sign() != divisor.sign() {
        remainder += divisor;
    }
    Ok(Exact(remainder.into()).inexact_with(&a, &b))
}

/// `min` and `max`. `keeps_first` is how `a` must compare with `b` to be the result.
pub fn extreme(a: Number, b: Number, keeps_first: Ordering) -> Number {
    match a.compare(&b) {
        None => Decimal(f64::NAN),
        Some(order) => (if order == keeps_first { &a } else { &b }).clone().inexact_with(&a, &b),
    }
}

/// `None` unless both are rational.
pub fn gcd(a: &Number, b: &Number) -> Option<Result<Number>> {
    let gcd = |a: UBig, b: UBig| if a.is_zero() { b } else { a.gcd(b) };
    let ((a_above, a_below), (b_above, b_below)) = (a.to_exact()?.into_parts(), b.to_exact()?.into_parts());
    let below = &a_below * &b_below / gcd(a_below, b_below);
    let result = exact(RBig::from_parts(gcd(a_above.unsigned_abs(), b_above.unsigned_abs()).into(), below));
    Some(result.map(|result| result.inexact_with(a, b)))
}

/// Both are integers.
pub fn lcm(a: Number, b: Number) -> Result<Number> {
    let (a, b) = (a.clone().inexact_with(&a, &b), b.clone().inexact_with(&a, &b));
    match gcd(&a, &b).ok_or_else(too_large)?? {
        zero if zero.to_decimal() == 0.0 => Ok(zero),
        gcd => Ok(field(Prim::Multiply, a, field(Prim::Divide, b, gcd)?)?.abs()),
    }
}

pub fn expt(base: Number, power: Number) -> Result<Number> {
    if power.is_exactly(0) || base.is_exactly(1) {
        return Ok(Exact(RBig::ONE));
    }
    if base.is_exactly(0) {
        match power.compare(&base) {
            Some(Ordering::Less) => return Err(division_by_zero()),
            Some(Ordering::Greater) => return Ok(base),
            _ => {}
        }
    }
    match (&base, &power) {
        (Exact(base), Exact(power)) if power.is_int() => return exact_power(base, power.numerator()),
        (Exact(base), Exact(power)) if *power == RBig::from_parts(IBig::ONE, 2u8.into()) => {
            if let Some(root) = exact_root(base) {
                return Ok(Exact(root));
            }
        }
        _ => {}
    }
    let (x, y) = (base.to_decimal(), power.to_decimal());
    if x < 0.0 && power.to_integer().is_none() {
        return Err(complex_result());
    }
    Ok(Decimal(decimal_power(x, y)))
}

/// The square root, if it is rational.
pub fn exact_root(number: &RBig) -> Option<RBig> {
    let (above, left_above) = UBig::try_from(number.numerator().clone()).ok()?.sqrt_rem();
    let (below, left_below) = number.denominator().sqrt_rem();
    (left_above.is_zero() && left_below.is_zero()).then(|| RBig::from_parts(above.into(), below))
}

/// WebAssembly's `powf` is often one digit off, so it gets only zeros, infinities and NaN.
fn decimal_power(x: f64, y: f64) -> f64 {
    match RBig::try_from(x) {
        Ok(_) if x > 0.0 && y == 0.5 => x.sqrt(),
        Ok(base) if x != 0.0 && y.fract() == 0.0 && y.abs() <= 400.0 => base.pow(y as isize).to_f64().value(),
        Ok(_) if x != 0.0 && y.is_finite() => super::series::power(x, y),
        _ => x.powf(y),
    }
}

fn exact_power(base: &RBig, power: &IBig) -> Result<Number> {
    if *base == RBig::NEG_ONE {
        return Ok(Exact(if (power % IBig::from(2)).is_zero() { RBig::ONE } else { RBig::NEG_ONE }));
    }
    let times = usize::try_from(power.unsigned_abs()).map_err(|_| too_large())?;
    if (bit_length(base) - 1).saturating_mul(times) > limits::NUMBER_BITS {
        return Err(too_large());
    }
    exact(base.pow(if power.sign() == Sign::Negative { -(times as isize) } else { times as isize }))
}
