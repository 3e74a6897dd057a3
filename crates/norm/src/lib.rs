#![doc = include_str!("../README.md")]

mod choices;
mod classes;
mod coset;
mod definite;
mod equation;
mod generators;
mod local;
mod powers;
mod principal;
mod stopped;
mod surd;

pub use classes::Classes;
pub use coset::{Coset, UnitAction};
pub use equation::NormEquation;
pub use generators::{Generators, Member, PROBE_DISTANCE, distance_for};
pub use local::{Local, not_a_norm, not_a_square};
pub use stopped::Stopped;
pub use surd::{ln, sign_and_ln};
