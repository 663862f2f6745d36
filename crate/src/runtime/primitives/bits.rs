//! Exact integers as endless strings of bits, in two's complement.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::{Number, Prim};
use crate::limits;
use crate::runtime::Value;
use crate::runtime::math::arithmetic;

fn not(bits: IBig) -> IBig {
    IBig::NEG_ONE - bits
}

impl Call<'_> {
    fn bits(&mut self, value: Value) -> Result<IBig> {
        match self.number(value) {
            Ok(Number::Exact(exact)) if exact.is_int() => Ok(exact.into_parts().0),
            _ => Err(self.needs("an exact integer", value)),
        }
    }

    pub(super) fn on_bits(&mut self) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        let result = match prim {
            Prim::BitwiseNot => not(self.bits(args[0])?),
            Prim::IntegerLength => {
                let bits = self.bits(args[0])?;
                (if bits.sign() == Sign::Negative { not(bits) } else { bits }).unsigned_abs().bit_len().into()
            }
            Prim::ArithmeticShift => {
                let (bits, shift) = (self.bits(args[0])?, self.bits(args[1])?);
                // A shift past the longest number does what any longer one would.
                let longest = limits::NUMBER_BITS + 1;
                let places = usize::try_from((&shift).unsigned_abs()).map_or(longest, |places| places.min(longest));
                self.heap.work += places as u64 / 64;
                if shift.sign() == Sign::Negative { bits >> places } else { bits << places }
            }
            _ => {
                let mut so_far = if prim == Prim::BitwiseAnd { IBig::NEG_ONE } else { IBig::ZERO };
                for &operand in args {
                    let bits = self.bits(operand)?;
                    // A sum counts twice the bits that both have.
                    let both = &so_far & &bits;
                    so_far = match prim {
                        Prim::BitwiseAnd => both,
                        Prim::BitwiseIor => so_far + bits - both,
                        _ => so_far + bits - (both << 1),
                    };
                }
                so_far
            }
        };
        Ok(self.heap.number(arithmetic::exact(result.into())?))
    }
}
