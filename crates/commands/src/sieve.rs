//! `varga sieve`.

use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::table::Shard;
use crate::work::Work;
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_report::{Column, Report};

/// Asks for one share of the relations for a D. They go to the store that the budget has.
#[derive(Clone, Debug)]
pub struct Sieve {
    /// D.
    pub d: Integer,
    /// Which share.
    pub shard: Shard,
}

/// The request, the discriminant, and the number of the share's relations.
pub struct Sieved(Sieve, Integer, u64);

impl Sieve {
    pub(crate) fn work(self, work: &Work) -> Outcome<Sieved> {
        if self.d >= 0 && self.d.exact_root().is_some() {
            return Err(Failure::input(
                "D is a perfect square, so it has no relations to find",
            ));
        }
        let (delta, count) =
            varga::unit::share(&self.d, [self.shard.skipped, self.shard.count], work.budget)?;
        Ok(Sieved(self, delta, count))
    }
}

impl Tell for Sieved {
    fn tell(&self, _: &Budget, report: &mut Report) -> Outcome {
        let Self(Sieve { d, shard }, delta, count) = self;
        report.fact("d", d);
        match count {
            0 => report.say("So little sieving is needed that this share has none."),
            _ => report.say(format_args!(
                "Share {} of {} is sieved.",
                shard.skipped + 1,
                shard.count
            )),
        }
        report.record([
            (
                Column::named("discriminant", "discriminant Δ"),
                delta.into(),
            ),
            (Column::new("relations"), (*count).into()),
        ])?;
        Ok(Verdict::Answered)
    }
}
