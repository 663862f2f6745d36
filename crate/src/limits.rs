//! The bounds that keep any input from exhausting the stack, the memory or the user's patience.

/// Bytes of source, as UTF-8, and of a program's input.
pub const SOURCE_BYTES: usize = 1 << 20;
/// Levels of nesting, in the source and in each form. A sequence of bindings or statements is one level.
pub const DEPTH: usize = 1_000;
/// Levels of nesting in one pattern. Each test repeats the path to its part, so the expansion is quadratic in this.
pub const PATTERN_DEPTH: usize = 200;
/// A form that is only passed through on the way to another may nest this deep.
pub(crate) const DEPTH_ON_THE_WAY: usize = 2 * DEPTH;
/// Nodes in one form.
pub const FORM_NODES: usize = 2_000_000;
/// Bytes in the text of one form. Copies of a long name or string can reach it before the nodes run out.
pub const FORM_BYTES: usize = 64 << 20;
/// Nodes visited by the two things that are quadratic by design: `anf-naive` and a derivation.
pub const WORK: usize = 40_000_000;
/// Steps of comparing an answer with its question.
pub const MARKING_WORK: usize = 4_000_000;
/// Redexes of one term.
pub const REDEXES: usize = 100_000;
/// Steps of a run, unless it is given other fuel.
pub const DEFAULT_FUEL: u64 = 10_000_000;
/// Live bytes of one machine.
pub const MACHINE_BYTES: usize = 256 << 20;
/// Bits in one integer, numerator or denominator.
pub const NUMBER_BITS: usize = 1_000_000;
/// Bytes that a program may print.
pub const OUTPUT_BYTES: usize = 1 << 20;
/// Bytes of one printed value.
pub const VALUE_BYTES: usize = 64 << 10;
