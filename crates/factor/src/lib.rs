#![doc = include_str!("../README.md")]

mod curves;
mod divisor;
mod factoring;
mod factors;
mod montgomery;
mod pocklington;
mod primes;

pub use factoring::{Factoring, without};
pub use factors::{Factors, Unfinished};
pub use montgomery::Montgomery;
pub use pocklington::{is_proved_quickly, prove_prime};
pub use primes::{is_prime, primes_between};
