//! A number as the sum of two decimals, which has about 106 bits (Dekker, *A Floating-Point Technique for Extending
//! the Available Precision*).

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The first part is the decimal nearest to the whole.
#[derive(Clone, Copy)]
pub struct Wide(pub f64, pub f64);

/// The sum, with nothing lost.
fn sum(a: f64, b: f64) -> Wide {
    let rounded = a + b;
    let from_b = rounded - a;
    Wide(rounded, (a - (rounded - from_b)) + (b - from_b))
}

/// The product, with nothing lost: halves of 26 bits multiply exactly.
fn product(a: f64, b: f64) -> Wide {
    let halves = |x: f64| {
        let spread = x * 134_217_729.0;
        let high = spread - (spread - x);
        (high, x - high)
    };
    let (rounded, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
    Wide(rounded, a_high * b_high - rounded + a_high * b_low + a_low * b_high + a_low * b_low)
}

pub const fn wide(decimal: f64) -> Wide {
    Wide(decimal, 0.0)
}

impl Wide {
    /// One step of Newton's method doubles the bits of a decimal root.
    pub fn sqrt(self) -> Wide {
        let root = self.0.sqrt();
        if root == 0.0 { self } else { sum(root, (self - product(root, root)).0 / (2.0 * root)) }
    }
}

impl Add for Wide {
    type Output = Wide;

    #[inline(never)]
    fn add(self, other: Wide) -> Wide {
        let (high, low) = (sum(self.0, other.0), sum(self.1, other.1));
        let rough = sum(high.0, high.1 + low.0);
        sum(rough.0, rough.1 + low.1)
    }
}

impl Neg for Wide {
    type Output = Wide;

    fn neg(self) -> Wide {
        Wide(-self.0, -self.1)
    }
}

impl Sub for Wide {
    type Output = Wide;

    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;

    #[inline(never)]
    fn mul(self, other: Wide) -> Wide {
        let high = product(self.0, other.0);
        sum(high.0, high.1 + (self.0 * other.1 + self.1 * other.0))
    }
}

impl Div for Wide {
    type Output = Wide;

    #[inline(never)]
    fn div(self, other: Wide) -> Wide {
        let guess = self.0 / other.0;
        sum(guess, (self - other * wide(guess)).0 / other.0)
    }
}
