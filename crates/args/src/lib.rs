#![doc = include_str!("../README.md")]

mod approx;
mod arg;
mod bhavana;
mod cf;
mod check;
mod exclusive;
mod hint;
mod kuttaka;
mod line;
mod manual;
mod negative;
mod remainders;
mod settings;
mod size;
mod solve;
mod table;
mod trace;
mod unit;

pub use approx::{Approx, MethodName};
pub use arg::Arg;
pub use bhavana::Bhavana;
pub use cf::{Cf, KindName};
pub use check::Check;
pub use exclusive::{clashes, exclusive};
pub use kuttaka::Kuttaka;
pub use line::{CommandLine, Task, Usage};
pub use remainders::Remainders;
pub use settings::{Options, ProofName, Settings};
pub use size::Size;
pub use solve::Solve;
pub use table::{Open, Table};
pub use trace::{FinishName, RuleName, TieName, Trace};
pub use unit::Unit;
