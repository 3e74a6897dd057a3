#![doc = include_str!("../README.md")]

mod curves;
mod divisor;
mod factoring;
mod factors;
mod montgomery;
mod primes;
mod roots;

pub use factoring::{Factoring, without};
pub use factors::{Factors, Unfinished};
pub use primes::{is_proved_quickly, primes_between, prove_prime};
pub use roots::{Lifter, class, join, roots_modulo, substitute};
