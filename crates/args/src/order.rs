//! The arguments that `unit` and `class` share.

use crate::arg::{Arg, optional};
use varga::unit::Discriminant;
use varga_commands::{DECIMALS, Failure, Order, Outcome};
use varga_notation::{Reader, quoted};
use varga_report::{Flag, phrase};

/// The field of a D, or the order of a `--discriminant`.
pub fn order(d: &Option<Arg>, discriminant: &Option<Arg>, reader: &Reader) -> Outcome<Order> {
    let flag = Flag("discriminant", "");
    match (d, discriminant) {
        (Some(d), None) => Ok(Order::Field(d.integer("D", reader)?)),
        (None, Some(given)) => Discriminant::new(given.integer("--discriminant", reader)?)
            .map(Order::Discriminant)
            .map_err(|why| {
                let rest = format!(" {}: {why}", quoted(&given.text()));
                Failure::Input(phrase!["cannot use ", flag, rest])
            }),
        _ => Err(Failure::Input(phrase!["give either D or ", flag])),
    }
}

/// The value of `--decimals`.
pub fn decimals(given: &Option<Arg>, reader: &Reader) -> Outcome<u32> {
    let read = |arg: &Arg| Ok(reader.count("--decimals", &arg.text(), 0..=1_000_000_000)? as u32);
    Ok(optional(given, read)?.unwrap_or(DECIMALS))
}
