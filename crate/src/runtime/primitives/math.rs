//! Exactness, rounding, roots, the elementary functions and random numbers.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::{Number, Prim};
use crate::runtime::Value;
use crate::runtime::math::{arithmetic, functions};

impl Call<'_> {
    pub(super) fn on_math(&mut self) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        match prim {
            Prim::Random => return self.random(),
            Prim::RandomSeed => {
                self.heap.counters.random = self.index(args[0], 1 << 31)? as u64;
                return Ok(Value::VOID);
            }
            _ => {}
        }
        let x = self.number(args[0])?;
        let result = match (prim, args) {
            (Prim::IsExact | Prim::IsInexact, _) => {
                return Ok(Value::bool(x.is_decimal() == (prim == Prim::IsInexact)));
            }
            (Prim::IsNan, _) => return Ok(Value::bool(x.to_decimal().is_nan())),
            (Prim::ExactToInexact, _) => Number::Decimal(x.to_decimal()),
            (Prim::InexactToExact, _) => Number::Exact(self.rational(&x)?),
            (Prim::Floor | Prim::Ceiling | Prim::Round | Prim::Truncate, _) => functions::round(prim, x),
            (Prim::ExactFloor, _) => self.exactly_rounded(Prim::Floor, x)?,
            (Prim::ExactCeiling, _) => self.exactly_rounded(Prim::Ceiling, x)?,
            (Prim::ExactRound, _) => self.exactly_rounded(Prim::Round, x)?,
            (Prim::ExactTruncate, _) => self.exactly_rounded(Prim::Truncate, x)?,
            (Prim::Numerator | Prim::Denominator, _) => {
                let (above, below) = self.rational(&x)?.into_parts();
                let part = if prim == Prim::Numerator { above } else { below.into() };
                // A decimal zero keeps its sign.
                if part.is_zero() { x } else { Number::Exact(part.into()).inexact_with(&x, &x) }
            }
            (Prim::Sqrt, _) => functions::sqrt(x)?,
            (Prim::IntegerSqrt, _) => {
                let natural = UBig::try_from(self.integer(args[0])?.1).map_err(|_| arithmetic::complex_result())?;
                if natural.is_zero() { x } else { functions::integer_sqrt(&natural).inexact_with(&x, &x) }
            }
            (Prim::Log, &[_, base]) => {
                arithmetic::field(Prim::Divide, functions::log(x)?, functions::log(self.number(base)?)?)?
            }
            (Prim::Log, _) => functions::log(x)?,
            (Prim::Atan, &[_, across]) => functions::angle(x, self.number(across)?)?,
            _ => {
                // An angle this large is reduced with a thousand bits of π.
                self.heap.work += if x.to_decimal().abs() < 1e15 { 50 } else { 20_000 };
                functions::elementary(prim, x)?
            }
        };
        Ok(self.heap.number(result))
    }

    fn rational(&self, number: &Number) -> Result<RBig> {
        number.to_exact().ok_or_else(|| self.needs("a finite number", self.args[0]))
    }

    fn exactly_rounded(&self, rounding: Prim, number: Number) -> Result<Number> {
        self.rational(&functions::round(rounding, number)).map(Number::Exact)
    }

    /// `(random)`, `(random limit)` and `(random least limit)`. As in SICP, one limit may be a decimal.
    fn random(&mut self) -> Result<Value> {
        let scale = match *self.args {
            [] => Some(1.0),
            [limit] => self.heap.as_decimal(limit).filter(|limit| limit.is_finite() && *limit > 0.0),
            _ => None,
        };
        if let Some(scale) = scale {
            let fraction = ((self.random_bits() >> 12) as f64 + 0.5) / (1u64 << 52) as f64;
            return Ok(self.heap.decimal(scale * fraction));
        }
        let whole = |value: Value| value.as_int().ok_or_else(|| self.needs("a whole number below 2⁶²", value));
        let limit = self.args[self.args.len() - 1];
        let least = if self.args.len() == 2 { whole(self.args[0])? } else { 0 };
        let choices = whole(limit)? - least;
        self.require(choices > 0, &format!("a number above {least}"), limit)?;
        let choice = (self.random_bits() % choices as u64) as i64;
        Ok(Value::int(least + choice).unwrap_or(Value::ZERO))
    }

    /// SplitMix64 (Steele, Lea and Flood, *Fast Splittable Pseudorandom Number Generators*).
    fn random_bits(&mut self) -> u64 {
        let state = &mut self.heap.counters.random;
        *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (*state ^ *state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }
}
