#![doc = include_str!("../README.md")]

mod calls;
#[cfg(feature = "notation")]
mod equation;
mod into_integer;
#[cfg(feature = "notation")]
mod question;
mod size;

pub use varga_approx as approx;
pub use varga_arith as arith;
pub use varga_bhavana as bhavana;
pub use varga_cakravala as cakravala;
pub use varga_class as class;
pub use varga_kuttaka as kuttaka;
pub use varga_quadratic as quadratic;
pub use varga_scf as scf;
pub use varga_table as table;
pub use varga_unit as unit;

pub use calls::{
    DEFAULT_TIME_LIMIT, class_group, field_unit, size, size_rhs, solve, solve_conic, solve_mod,
    solve_rhs, table,
};
#[cfg(feature = "notation")]
pub use equation::{Equation, EquationError, solve_equation};
pub use into_integer::{FromInteger, IntoInteger, convert};
#[cfg(feature = "notation")]
pub use question::{Question, Solution, Solutions};
pub use size::Size;
pub use varga_arith::{
    Assumption, BigInt, Budget, Integer, Limit, NonSquare, NonSquareError, Point, Proof,
};
pub use varga_quadratic::Error;
