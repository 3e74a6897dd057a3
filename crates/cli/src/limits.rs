//! The limits on input. Those on time, digits and memory take their defaults from the library.

/// Characters in one expression or equation.
pub const INPUT_LENGTH: usize = 2_000_000;
/// Bytes in one row of a file.
pub const ROW_LENGTH: usize = 4_000_000;
/// Brackets, roots and exponents inside one another.
pub const NESTING: usize = 200;
/// The default for `--max-input-digits`.
pub const INPUT_DIGITS: u64 = 1_000_000;
/// The most that `--threads` may be.
pub const THREADS: u64 = 1024;
/// The longest period that `trace --format svg` draws.
pub const WHEEL_PERIOD: usize = 240;
/// A terminal shortens a number with more digits than this, and a list with more terms.
pub const TERMINAL_LENGTH: usize = 1000;
