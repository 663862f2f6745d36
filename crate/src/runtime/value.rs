//! A value in one word. Anything larger is an index into the [`Heap`](super::Heap), so a state is copied by copying
//! vectors.

use crate::lang::Prim;

/// The index of a word of the heap.
pub type Ref = u32;

/// A 63-bit integer if the lowest bit is set. Otherwise a tag byte, 24 bits of detail and a 32-bit payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Int = 1,
    /// In a variable that has no value yet.
    Undefined = 0,
    Void = 2,
    Null = 4,
    Bool = 6,
    Char = 8,
    Primitive = 10,
    // The payload of these is the index of a blob.
    Symbol = 12,
    String = 14,
    /// A rational, or an integer too large for `Int`.
    Big = 16,
    // The payload of these is the index of the first of some words.
    Decimal = 18,
    Pair = 20,
    Vector = 22,
    Box = 24,
    /// The detail is the function, and the payload the record it was made in. A function is made
    /// at most once in each record, since there are no loops, so these two are the closure's identity.
    Closure = 26,
    /// The variables of one call.
    Record = 28,
    Region = 30,
    Address = 32,
    /// What `values` gives for any number of operands but one. It is laid out as a vector is.
    Values = 34,
    /// Left behind by the collector.
    Moved = 36,
    // These are laid out as a vector is: a count, and then so many words.
    Continuation = 38,
    Struct = 40,
    StructType = 42,
    /// A hash table or a set.
    Table = 44,
    /// What `mcons` makes. It is laid out as a pair is.
    MutablePair = 46,
    // These have no words.
    Eof = 48,
    Port = 50,
    /// What `make-closure` makes. It is laid out as a vector is.
    FlatClosure = 52,
}

/// A bit of the detail of a string, vector, box or table that cannot be changed, such as a constant.
pub const IMMUTABLE: u32 = 1;
/// The bits of the detail that say what kind of table one is.
const TABLE_FLAGS: u32 = 4;

impl Value {
    pub const INPUT_PORT: Value = Value::new(Tag::Port, 0, 0);
    pub const OUTPUT_PORT: Value = Value::new(Tag::Port, 0, 1);
    pub const UNDEFINED: Value = Value::new(Tag::Undefined, 0, 0);
    pub const VOID: Value = Value::new(Tag::Void, 0, 0);
    pub const NULL: Value = Value::new(Tag::Null, 0, 0);
    pub const EOF: Value = Value::new(Tag::Eof, 0, 0);
    pub const FALSE: Value = Value::bool(false);
    pub const ZERO: Value = Value::count(0);

    #[inline(always)]
    pub const fn new(tag: Tag, detail: u32, payload: u32) -> Value {
        Value(tag as u64 | (detail as u64) << 8 | (payload as u64) << 32)
    }

    #[inline(always)]
    pub const fn bool(truth: bool) -> Value {
        Value::new(Tag::Bool, 0, truth as u32)
    }

    #[inline(always)]
    pub const fn count(count: u32) -> Value {
        Value((count as u64) << 1 | 1)
    }

    /// `None` if the integer needs all 64 bits.
    #[inline(always)]
    pub fn int(number: i64) -> Option<Value> {
        (number << 1 >> 1 == number).then_some(Value((number << 1 | 1) as u64))
    }

    #[inline(always)]
    pub fn char(c: char) -> Value {
        Value::new(Tag::Char, 0, c.into())
    }

    #[inline(always)]
    pub fn primitive(prim: Prim) -> Value {
        Value::new(Tag::Primitive, prim as u32, 0)
    }

    /// Whether this has the tag, which must not be `Int`.
    #[inline(always)]
    pub fn is(self, tag: Tag) -> bool {
        self.0 as u8 == tag as u8
    }

    #[inline(always)]
    pub fn tag(self) -> Tag {
        use Tag::*;
        const TAGS: [Tag; 27] = [
            Undefined,
            Void,
            Null,
            Bool,
            Char,
            Primitive,
            Symbol,
            String,
            Big,
            Decimal,
            Pair,
            Vector,
            Box,
            Closure,
            Record,
            Region,
            Address,
            Values,
            Moved,
            Continuation,
            Struct,
            StructType,
            Table,
            MutablePair,
            Eof,
            Port,
            FlatClosure,
        ];
        if self.0 & 1 == 1 { Int } else { TAGS[usize::from(self.0 as u8 / 2)] }
    }

    /// Whether this is no operand as it stands: an address must be read first, and several values are refused.
    #[inline(always)]
    pub fn is_indirect(self) -> bool {
        // The two tags differ in one bit.
        self.0 as u8 | (Tag::Address as u8 ^ Tag::Values as u8) == Tag::Values as u8
    }

    #[inline(always)]
    pub fn with_detail(self, detail: u32) -> Value {
        Value::new(self.tag(), detail, self.payload())
    }

    pub fn immutable(self) -> Value {
        self.with_detail(self.detail() | IMMUTABLE)
    }

    #[inline(always)]
    fn flag_bits(self) -> u32 {
        if self.is(Tag::Table) { TABLE_FLAGS } else { 1 }
    }

    /// The detail of an object, less its number.
    #[inline(always)]
    pub fn flags(self) -> u32 {
        self.detail() & !(u32::MAX << self.flag_bits())
    }

    /// Gives a new object its number. That is kept in the rest of the detail, so every reference carries it, and no
    /// collection or replay changes it. After some millions it wraps round.
    #[inline(always)]
    pub fn numbered(self, number: u32) -> Value {
        Value(
            self.0 >> 32 << 32 | u64::from(self.0 as u8) | u64::from((number << self.flag_bits() | self.flags()) << 8),
        )
    }

    /// Of a pair, vector, box, struct, table or continuation.
    pub fn number(self) -> u32 {
        self.detail() >> self.flag_bits()
    }

    #[inline(always)]
    pub fn detail(self) -> u32 {
        self.0 as u32 >> 8
    }

    #[inline(always)]
    pub fn payload(self) -> Ref {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub fn with_payload(self, payload: Ref) -> Value {
        Value(self.0 & u64::from(u32::MAX) | u64::from(payload) << 32)
    }

    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    /// The inverse of [`Value::count`].
    #[inline(always)]
    pub fn as_count(self) -> u32 {
        (self.0 >> 1) as u32
    }

    /// An integer that Racket keeps in a word: one of 61 bits.
    #[inline(always)]
    pub fn is_fixnum(self) -> bool {
        self.as_int().is_some_and(|number| number << 3 >> 3 == number)
    }

    /// Of a string, vector, box or table.
    #[inline(always)]
    pub fn is_immutable(self) -> bool {
        self.detail() & IMMUTABLE != 0
    }

    #[inline(always)]
    pub fn as_char(self) -> Option<char> {
        char::from_u32(self.payload()).filter(|_| self.is(Tag::Char))
    }

    pub fn is_procedure(self) -> bool {
        matches!(self.tag(), Tag::Closure | Tag::FlatClosure | Tag::Primitive | Tag::Continuation)
    }

    #[inline(always)]
    pub fn as_primitive(self) -> Option<Prim> {
        self.is(Tag::Primitive).then(|| Prim::ALL[self.detail() as usize])
    }
}
