#![doc = include_str!("../README.md")]

mod form;
mod group;
mod listing;
mod norms;
mod proof;
mod splitting;

pub use form::Form;
pub use group::{ClassGroup, class_number};
#[doc(hidden)]
pub use proof::is_class_group;
pub use varga_arith::{Assumption, Budget, Integer, Limit, Proof};
pub use varga_unit::{Discriminant, DiscriminantError, Rounded};
