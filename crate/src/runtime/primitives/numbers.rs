//! Arithmetic and comparison.

use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::IBig;

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::{Number, Prim};
use crate::runtime::Value;
use crate::runtime::math::arithmetic;

fn int(number: i8) -> Number {
    Number::Exact(number.into())
}

impl Call<'_> {
    pub(super) fn integer(&mut self, value: Value) -> Result<(Number, IBig)> {
        let number = self.number(value)?;
        let integer = number.to_integer().ok_or_else(|| self.needs("an integer", value))?;
        Ok((number, integer))
    }

    pub(super) fn on_numbers(&mut self) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        let number = match (prim, args) {
            (Prim::NumberEqual, _) => return self.chain(Ordering::is_eq),
            (Prim::NumberUnequal, _) => return Ok(Value::bool(self.chain(Ordering::is_eq)? == Value::FALSE)),
            (Prim::Less, _) => return self.chain(Ordering::is_lt),
            (Prim::Greater, _) => return self.chain(Ordering::is_gt),
            (Prim::AtMost, _) => return self.chain(Ordering::is_le),
            (Prim::AtLeast, _) => return self.chain(Ordering::is_ge),
            (Prim::IsZero, _) => return self.has_sign(Ordering::Equal),
            (Prim::IsPositive, _) => return self.has_sign(Ordering::Greater),
            (Prim::IsNegative, _) => return self.has_sign(Ordering::Less),
            (Prim::IsEven | Prim::IsOdd, _) => {
                return Ok(Value::bool(self.integer(args[0])?.1.bit(0) == (prim == Prim::IsOdd)));
            }
            (Prim::Quotient | Prim::Remainder | Prim::Modulo, _) => {
                arithmetic::divide(prim, self.integer(args[0])?, self.integer(args[1])?)?
            }
            (Prim::Abs, _) => self.number(args[0])?.abs(),
            (Prim::Expt, _) => arithmetic::expt(self.number(args[0])?, self.number(args[1])?)?,
            (Prim::Add1, _) => arithmetic::field(Prim::Add, self.number(args[0])?, int(1))?,
            (Prim::Sub1, _) => arithmetic::field(Prim::Subtract, self.number(args[0])?, int(1))?,
            (Prim::Gcd, _) | (Prim::Add, []) | (Prim::Subtract, [_]) => self.fold(int(0), args)?,
            (Prim::Square | Prim::Cube, _) => {
                let factors = &[args[0]; 3][..if prim == Prim::Square { 2 } else { 3 }];
                Call { prim: Prim::Multiply, args: factors, heap: self.heap, ..*self }.fold(int(1), factors)?
            }
            (Prim::Lcm, _) | (Prim::Multiply, []) | (Prim::Divide, [_]) => self.fold(int(1), args)?,
            _ => {
                let first = self.number(args[0])?;
                self.fold(first, &args[1..])?
            }
        };
        Ok(self.heap.number(number))
    }

    fn fold(&mut self, first: Number, rest: &[Value]) -> Result<Number> {
        rest.iter().try_fold(first, |so_far, &value| {
            let next = self.number(value)?;
            match self.prim {
                Prim::Min => Ok(arithmetic::extreme(so_far, next, Ordering::Less)),
                Prim::Max => Ok(arithmetic::extreme(so_far, next, Ordering::Greater)),
                Prim::Gcd => arithmetic::gcd(&so_far, &next).ok_or_else(|| self.needs("a rational number", value))?,
                Prim::Lcm => arithmetic::lcm(so_far, self.integer(value)?.0),
                prim => arithmetic::field(prim, so_far, next),
            }
        })
    }

    /// Every operand must be a number, even after the answer is known.
    fn chain(&mut self, holds: fn(Ordering) -> bool) -> Result<Value> {
        let (mut previous, mut all_hold) = (self.number(self.args[0])?, true);
        for &value in &self.args[1..] {
            let next = self.number(value)?;
            all_hold &= previous.compare(&next).is_some_and(holds);
            previous = next;
        }
        Ok(Value::bool(all_hold))
    }

    fn has_sign(&mut self, sign: Ordering) -> Result<Value> {
        Ok(Value::bool(self.number(self.args[0])?.compare(&int(0)) == Some(sign)))
    }
}
