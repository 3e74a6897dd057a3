//! Baby and giant steps for one D, in whichever width of integer it needs.

use crate::form::{Form, Ring};
use crate::giants::Steps;
use crate::magnitude::Magnitude;
use crate::position::OVERLAP;
use crate::stretch::Element;
use crate::word::{Word, fits_double_words, fits_words};
use malachite::Integer;
use varga_arith::{Budget, Limit, NonSquare, parallel};

/// From this regulator on, the searches for several ideals are worth sharing among threads.
const PARALLEL_REGULATOR: f64 = 1e7;

/// A generator θ of a reduced ideal.
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    /// ½ ln |θ/θ̄|, to within [`error_bound`].
    pub distance: f64,
    /// Whether its norm is negative.
    pub negative: bool,
}

impl Generator {
    fn new(element: Element, norm: Magnitude) -> Self {
        Self {
            distance: (element.size / norm.sqrt()).ln(),
            negative: element.negative,
        }
    }
}

#[derive(Debug)]
enum Width {
    Words(Steps<i64>),
    DoubleWords(Steps<i128>),
    Big(Steps<Integer>),
}

/// Runs the same code on the steps, whichever width they have.
macro_rules! stepping {
    ($width:expr, $steps:ident => $body:expr) => {
        match $width {
            Width::Words($steps) => $body,
            Width::DoubleWords($steps) => $body,
            Width::Big($steps) => $body,
        }
    };
}

/// As much of the principal cycle of Z\[√D\] as has been needed so far.
#[derive(Debug)]
pub struct Search(Width);

impl Search {
    /// A search that knows only the start of the cycle.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Self {
        Self(if fits_words(d) {
            Width::Words(Steps::new(Ring::new(d), budget))
        } else if fits_double_words(d) {
            Width::DoubleWords(Steps::new(Ring::new(d), budget))
        } else {
            Width::Big(Steps::new(Ring::new(d), budget))
        })
    }

    /// Walks as far as `distance` from the start, and says whether that passed the middle.
    pub fn reach(&mut self, distance: f64, budget: &Budget) -> Result<bool, Limit> {
        stepping!(&mut self.0, steps => steps.reach(distance, budget).map(|()| steps.babies.unit.is_some()))
    }

    /// The fundamental unit, unless its distance is shown to be over `until` first. The next call
    /// goes on from there.
    pub fn unit(&mut self, until: f64, budget: &Budget) -> Result<Option<Generator>, Limit> {
        let unit = stepping!(&mut self.0, steps => steps.unit(until, budget)?);
        Ok(unit.map(|unit| Generator::new(unit, Magnitude::ONE)))
    }

    /// The same where no unit is expected, which is quicker if there is none.
    pub fn clear(&mut self, until: f64, budget: &Budget) -> Result<Option<Generator>, Limit> {
        stepping!(&mut self.0, steps => steps.prepare(until, budget)?);
        self.unit(until, budget)
    }

    /// A proved lower bound on the regulator.
    pub fn cleared(&self) -> f64 {
        stepping!(&self.0, steps => steps.front.size.ln()) * (1.0 - OVERLAP)
    }

    /// Searching a distance K takes about this many seconds times √K. Measured on two cores.
    pub fn pace(&self) -> f64 {
        match &self.0 {
            Width::Words(_) => 1.4e-7,
            Width::DoubleWords(_) => 5e-7,
            Width::Big(steps) => 2e-6 + 1.2e-8 * steps.ring.sqrt.ln(),
        }
    }

    /// A generator for each of the reduced forms that has one. Without the regulator, only those
    /// within the distance that was [reached](Self::reach) are sure to be found.
    pub fn generators(
        &mut self,
        forms: &[&Form<Integer>],
        regulator: Option<f64>,
        budget: &Budget,
    ) -> Result<Vec<Option<Generator>>, Limit> {
        stepping!(&mut self.0, steps => generators(steps, forms, regulator, budget))
    }
}

fn generators<W: Word>(
    steps: &mut Steps<W>,
    forms: &[&Form<Integer>],
    regulator: Option<f64>,
    budget: &Budget,
) -> Result<Vec<Option<Generator>>, Limit> {
    if let Some(regulator) = regulator {
        // A search ends halfway on average, and a smaller table is a quicker one.
        steps.prepare(forms.len() as f64 * regulator / 4.0, budget)?;
    }
    let stride = regulator.and_then(|_| steps.stride());
    // One whole turn, and more than enough for rounding and for the spacing of the forms.
    let until = regulator.unwrap_or(0.0) * (1.0 + OVERLAP) + 2.0 * steps.ring.sqrt.ln() + 2.0;
    let find = |form: &&Form<Integer>| {
        let small = Form {
            p: W::lower(&form.p),
            q: W::lower(&form.q),
            r: W::lower(&form.r),
        };
        let found = steps.generator(small, stride.as_ref(), until, budget)?;
        Ok(found.map(|found| Generator::new(found, Magnitude::of(&form.q))))
    };
    if until < PARALLEL_REGULATOR {
        forms.iter().map(find).collect()
    } else {
        parallel::map(forms, find)
    }
}

/// A bound on the error of a distance that was tracked in floating point.
///
/// With u = 2⁻⁵³, a step errs by at most 8u in the logarithm, and any two steps in a row cover at
/// least ln 2, so walking costs under 24u for each unit of distance. A leap and the steps after it
/// cost under 100u·ln D + 50u, and every leap is between positions at least ln D from the start.
/// Errors add under composition just as distances do, so the total is under 256u for each unit of
/// distance. The bound is twice that.
pub fn error_bound(d: &NonSquare<Integer>, distance: f64) -> f64 {
    (distance.abs() + Magnitude::of(d.get()).ln()) / (1u64 << 44) as f64
}
