//! `exp`, `log`, powers and trigonometry on decimals.
//!
//! WebAssembly has none of these, and Rust's stand-ins often differ from Racket in the last digit. Racket's come from
//! the C library, which nearly always gives the nearest decimal. So these sum a series in wide numbers and round once.

use std::f64::consts;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::wide::{Wide, wide};

const ONE: Wide = wide(1.0);
const LN_2: Wide = Wide(consts::LN_2, 2.319_046_813_846_299_6e-17);
const HALF_PI: Wide = Wide(consts::FRAC_PI_2, 6.123_233_995_736_766e-17);
/// The bits of π/2 after those of `HALF_PI`.
const HALF_PI_TAIL: f64 = -1.497_384_904_859_169_8e-33;
/// A term this much smaller than the sum cannot change how it is rounded.
const NEGLIGIBLE: f64 = 1e-24;

/// The sum of the terms that start with `first`, where term n is the one before times `x / divisor(n)`.
fn taylor(first: Wide, x: Wide, divisor: fn(f64) -> f64) -> Wide {
    let (mut sum, mut term, mut n) = (first, first, 1.0);
    while term.0.abs() > NEGLIGIBLE * sum.0.abs() {
        term = term * x / wide(divisor(n));
        (sum, n) = (sum + term, n + 1.0);
    }
    sum
}

/// x + x·r/3 + x·r²/5 + …, which is atanh x if r is x², and atan x if r is −x².
fn odd_powers(x: Wide, ratio: Wide) -> Wide {
    let (mut sum, mut power, mut n) = (x, x, 3.0);
    while power.0.abs() > NEGLIGIBLE * sum.0.abs() {
        power = power * ratio;
        (sum, n) = (sum + power / wide(n), n + 2.0);
    }
    sum
}

/// x · 2ⁿ. It takes two steps, since 2ⁿ alone may be out of range.
fn scaled(x: f64, n: i32) -> f64 {
    let power = |n: i32| f64::from_bits(((n + 1023) as u64) << 52);
    x * power(n / 2) * power(n - n / 2)
}

/// The n for which x / 2ⁿ is from 1 up to 2.
fn exponent(x: f64) -> i32 {
    if x.is_subnormal() { exponent(scaled(x, 64)) - 64 } else { (x.abs().to_bits() >> 52) as i32 - 1023 }
}

pub fn exp(x: f64) -> f64 {
    wide_exp(wide(x))
}

fn wide_exp(x: Wide) -> f64 {
    let x = if x.0.abs() > 800.0 { wide(x.0.clamp(-800.0, 800.0)) } else { x };
    let doublings = (x.0 / LN_2.0).round_ties_even();
    scaled(taylor(ONE, x - LN_2 * wide(doublings), |n| n).0, doublings as i32)
}

/// `x` is not negative.
pub fn log(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return if x == 0.0 { f64::NEG_INFINITY } else { x };
    }
    wide_log(x).0
}

fn wide_log(x: f64) -> Wide {
    let doublings = exponent(x) + i32::from(scaled(x, -exponent(x)) > consts::SQRT_2);
    let near_one = wide(scaled(x, -doublings));
    let s = (near_one - ONE) / (near_one + ONE);
    wide(2.0) * odd_powers(s, s * s) + LN_2 * wide(doublings.into())
}

/// xʸ. `x` is finite and not zero, and is negative only if `y` is whole.
pub fn power(x: f64, y: f64) -> f64 {
    // Beyond this, any base but 1 gives zero or infinity.
    let size = wide_exp(wide_log(x.abs()) * wide(y.clamp(-1e30, 1e30)));
    if x < 0.0 && y % 2.0 != 0.0 { -size } else { size }
}

/// Enough of π/2 for the largest decimal, by Machin's formula.
fn long_half_pi() -> RBig {
    let unit = IBig::ONE << 1200;
    let arccot = |x: i32| {
        let (mut sum, mut power) = (IBig::ZERO, &unit / IBig::from(x));
        for n in (1..520).step_by(2) {
            sum += &power / IBig::from(n);
            power /= IBig::from(-x * x);
        }
        sum
    };
    RBig::from_parts(arccot(5) * IBig::from(8) + arccot(239) * IBig::from(-2), UBig::ONE << 1200)
}

/// A finite angle as some quarter turns, modulo 4, and the rest.
fn quarter_turns(x: f64) -> (i64, Wide) {
    if x.abs() < 1e15 {
        let turns = (x / HALF_PI.0).round_ties_even();
        let parts = [HALF_PI.0, HALF_PI.1, HALF_PI_TAIL];
        return (turns as i64, parts.into_iter().fold(wide(x), |rest, part| rest - wide(part) * wide(turns)));
    }
    let exactly = |decimal: f64| RBig::try_from(decimal).unwrap_or_default();
    let turns = exactly(x) / long_half_pi();
    let whole = turns.round();
    let rest = turns - RBig::from(whole.clone());
    let high = rest.to_f64().value();
    let low = (rest - exactly(high)).to_f64().value();
    (i64::try_from(&(whole % IBig::from(4))).unwrap_or_default(), Wide(high, low) * HALF_PI)
}

fn sine(turns: i64, rest: Wide) -> Wide {
    let ratio = -(rest * rest);
    let size = match turns & 1 {
        0 => taylor(rest, ratio, |n| 2.0 * n * (2.0 * n + 1.0)),
        _ => taylor(ONE, ratio, |n| 2.0 * n * (2.0 * n - 1.0)),
    };
    if turns & 2 == 0 { size } else { -size }
}

fn of_angle(x: f64, function: fn(i64, Wide) -> Wide) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (turns, rest) = quarter_turns(x);
    function(turns, rest).0
}

pub fn sin(x: f64) -> f64 {
    if x == 0.0 { x } else { of_angle(x, sine) }
}

pub fn cos(x: f64) -> f64 {
    of_angle(x, |turns, rest| sine(turns + 1, rest))
}

pub fn tan(x: f64) -> f64 {
    if x == 0.0 { x } else { of_angle(x, |turns, rest| sine(turns, rest) / sine(turns + 1, rest)) }
}

/// The angle of a point on or above the x axis. Neither part is huge.
fn angle(y: Wide, x: Wide) -> Wide {
    let arctan = |tangent: Wide| {
        // Halving the angle twice makes the series short.
        let halve = |t: Wide| t / (ONE + (ONE + t * t).sqrt());
        let small = halve(halve(tangent));
        wide(4.0) * odd_powers(small, -(small * small))
    };
    if y.0 > x.0.abs() {
        HALF_PI - arctan(x / y)
    } else if x.0 > 0.0 {
        arctan(y / x)
    } else {
        HALF_PI + HALF_PI + arctan(y / x)
    }
}

pub fn atan2(y: f64, x: f64) -> f64 {
    if x.is_nan() || y.is_nan() {
        return f64::NAN;
    }
    let (height, larger) = (y.abs(), y.abs().max(x.abs()));
    let toward_infinity = |part: f64| if part.is_infinite() { part.signum() } else { 0.0 };
    let (height, x) = match larger {
        0.0 => (0.0, x.signum()),
        f64::INFINITY => (toward_infinity(height), toward_infinity(x)),
        _ if x > 0.0 && height / x < 1e-100 => return y / x,
        _ => (scaled(height, -exponent(larger)), scaled(x, -exponent(larger))),
    };
    angle(wide(height), wide(x)).0.copysign(y)
}

/// The other side of a right triangle whose longest side is 1.
fn other_side(side: f64) -> Wide {
    ((ONE - wide(side)) * (ONE + wide(side))).sqrt()
}

/// `x` is from −1 to 1, or NaN.
pub fn asin(x: f64) -> f64 {
    if x.abs() < 1e-100 { x } else { angle(wide(x.abs()), other_side(x)).0.copysign(x) }
}

/// `x` is from −1 to 1, or NaN.
pub fn acos(x: f64) -> f64 {
    angle(other_side(x), wide(x)).0
}
