//! `varga approx`.

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{introduce, more_follow};
use crate::work::{Held, Work, started, weight};
use std::num::NonZeroU64;
use varga::approx::{
    Approximation, Error, Goal, Method, Side, approximations, best, first_convergents, last_within,
};
use varga::arith::Int;
use varga::scf::{Real, Surd};
use varga::{Budget, Integer};
use varga_figures::{Leading, Undrawn};
use varga_notation::{Number, Ratio};
use varga_report::{Column, Figure, Flag, Report, Shape, Value, math, phrase};
use varga_working::approx::{Aim, reach};

type Near = Approximation<Integer>;

/// Which of a method's fractions are wanted.
#[derive(Clone, Debug)]
pub enum Fractions {
    /// Ten convergents, or five fractions by another method.
    Usual,
    /// The first so many.
    First(NonZeroU64),
    /// The closest of all with a denominator up to this, or else the last that the method makes.
    MaxDenominator(Integer),
    /// The first that is right to so many decimals.
    RightTo(u64),
    /// The closest with |numerator| up to the first, and a denominator up to any second.
    MaxNumerator(Integer, Option<Integer>),
    /// The one with the least denominator whose error is at most this.
    Within(Ratio),
}

/// Asks for fractions close to a number.
#[derive(Clone, Debug)]
pub struct Approx {
    /// The number.
    pub number: Number,
    /// How to make the fractions. With none, a list is of convergents, and a bound on the
    /// denominator chooses among all fractions.
    pub method: Option<Method>,
    /// Which of them to give.
    pub fractions: Fractions,
    /// Only those that are exact or on this side.
    pub side: Option<Side>,
    /// Whether to show the steps by hand.
    pub working: bool,
}

pub struct Approximated(Approx, Held<Near>, Explanation);

fn name(method: Option<Method>) -> &'static str {
    match method.unwrap_or_default() {
        Method::Convergents => "convergents",
        Method::Narayana => "Nārāyaṇa's method",
        Method::Jnanaraja => "Jñānarāja's iteration",
        _ => unreachable!("the library moves in step with this crate"),
    }
}

/// The first `count` fractions by a method.
fn first<'a>(
    number: &'a Number,
    method: Option<Method>,
    count: u64,
    budget: &'a Budget,
) -> impl Iterator<Item = Outcome<Near>> {
    let start = || -> Outcome<Box<dyn Iterator<Item = Outcome<Near>> + 'a>> {
        Ok(match (number.value.as_surd(), method.unwrap_or_default()) {
            (Some(surd), method) => {
                let all = (0..count).zip(approximations(&surd, method, budget)?);
                Box::new(all.map(|(_, near)| Ok(near?)))
            }
            (None, Method::Convergents) => {
                Box::new(first_convergents(&number.value, count, budget)?.map(|near| Ok(near?)))
            }
            (None, _) => Err(Error::NotASquareRoot)?,
        })
    };
    started(start())
}

/// As many as a chart has room for.
pub fn leading(
    number: &Number,
    method: Option<Method>,
    budget: &Budget,
) -> Result<Leading, Undrawn> {
    let are_convergents = method.unwrap_or_default() == Method::Convergents;
    let fractions = first(number, method, Leading::room(are_convergents), budget);
    Ok(Leading {
        fractions: (fractions.collect::<Outcome<_>>()).map_err(|_| Undrawn::too_costly())?,
        are_convergents,
    })
}

impl Approx {
    fn is_by_convergents(&self) -> bool {
        self.method.unwrap_or_default() == Method::Convergents
    }

    /// The length of the list, if it is one.
    fn count(&self) -> u64 {
        match (&self.fractions, self.is_by_convergents()) {
            (Fractions::First(count), _) => count.get(),
            (_, true) => 10,
            (_, false) => 5,
        }
    }

    /// The one fraction that is asked for, if it is not a list.
    fn chosen(&self, budget: &Budget) -> Outcome<Option<Near>> {
        let (value, method) = (&self.number.value, self.method.unwrap_or_default());
        let root = || value.as_surd().ok_or(Error::NotASquareRoot);
        let goal = match self.fractions.clone() {
            Fractions::Usual | Fractions::First(_) => return Ok(None),
            Fractions::MaxNumerator(..) | Fractions::Within(_) if !self.is_by_convergents() => {
                return Err(Failure::Input(phrase![
                    Flag("within", ""),
                    " and ",
                    Flag("max-num", ""),
                    " choose among all fractions, so they take no ",
                    Flag("method", "")
                ]));
            }
            Fractions::MaxNumerator(p, None) => Goal::MaxNumerator(p),
            Fractions::MaxNumerator(p, Some(q)) => Goal::MaxBoth(p, q),
            Fractions::Within(error) => {
                let tolerance = Surd::fraction(error.numerator, error.denominator);
                Goal::Within(tolerance.map_err(Failure::input)?)
            }
            Fractions::MaxDenominator(q) if self.method.is_none() => Goal::MaxDenominator(q),
            Fractions::MaxDenominator(q) if self.is_by_convergents() => Goal::LastConvergent(q),
            Fractions::MaxDenominator(q) => {
                let name = name(self.method);
                let why = format!("even the first fraction by {name} has a denominator above ");
                let none = Failure::Input(phrase![why, Flag("max-den", "")]);
                return Ok(Some(
                    last_within(&root()?, method, &q, budget)?.ok_or(none)?,
                ));
            }
            Fractions::RightTo(digits) if self.is_by_convergents() => Goal::RightTo(digits),
            Fractions::RightTo(digits) => {
                return Ok(approximations(&root()?, method, budget)?.first_right_to(digits)?);
            }
        };
        let goal = match (self.side, goal) {
            (None, goal) => goal,
            (Some(side), Goal::MaxDenominator(q)) => Goal::ClosestFrom(side, None, Some(q)),
            (Some(side), Goal::MaxNumerator(p)) => Goal::ClosestFrom(side, Some(p), None),
            (Some(side), Goal::MaxBoth(p, q)) => Goal::ClosestFrom(side, Some(p), Some(q)),
            (Some(side), Goal::Within(tolerance)) => Goal::WithinFrom(side, tolerance),
            (Some(_), _) => unreachable!("a side goes with no other goal"),
        };
        Ok(Some(best(value, &goal, budget)?))
    }

    pub(crate) fn work(self, work: &Work) -> Outcome<Approximated> {
        if self.side.is_some()
            && (self.method.is_some() || matches!(self.fractions, Fractions::RightTo(_)))
        {
            let [side, method, digits] = ["side", "method", "digits"].map(|name| Flag(name, ""));
            return Err(Failure::Input(phrase![
                side,
                " goes with neither ",
                method,
                " nor ",
                digits
            ]));
        }
        let weigh = |near: &Near| 8 * weight([near.numerator(), near.denominator()]);
        let fractions = match self.chosen(work.budget)? {
            Some(near) => Held::all(vec![near]),
            None => Held::of(work, weigh, || self.list(work.budget)),
        };
        let explanation = Explanation::new(self.working, work);
        Ok(Approximated(self, fractions, explanation))
    }

    fn list<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Outcome<Near>> {
        // Convergents change sides at each step.
        let count = self
            .count()
            .saturating_mul(1 + u64::from(self.side.is_some()));
        let is_wanted = |near: &Near| {
            self.side
                .is_none_or(|side| [side, Side::Exact].contains(&near.side()))
        };
        let all = first(&self.number, self.method, count, budget);
        let wanted = all.filter(move |near| near.as_ref().map_or(true, is_wanted));
        (0..self.count()).zip(wanted).map(|(_, near)| near)
    }

    fn aim(&self) -> Aim<'_> {
        match &self.fractions {
            Fractions::Usual | Fractions::First(_) => Aim::List,
            Fractions::MaxDenominator(q) if self.method.is_none() => Aim::Closest([None, Some(q)]),
            Fractions::MaxDenominator(q) => Aim::Last(q),
            Fractions::MaxNumerator(p, q) => Aim::Closest([Some(p), q.as_ref()]),
            Fractions::Within(_) => Aim::Within,
            Fractions::RightTo(digits) => Aim::RightTo(*digits),
        }
    }

    fn heading(&self) -> String {
        let from = self
            .side
            .map_or(String::new(), |side| format!(" from {side}"));
        let (value, name) = (format!("{}{from}", self.number.value), name(self.method));
        let closest = |limits| format!("The fraction closest to {value} with {limits}:");
        match &self.fractions {
            Fractions::Usual | Fractions::First(_) => format!("Fractions for {value} by {name}:"),
            Fractions::MaxDenominator(q) if self.method.is_none() => {
                closest(format!("a denominator up to {q}"))
            }
            Fractions::MaxDenominator(q) => {
                format!("The last fraction for {value} by {name} with a denominator up to {q}:")
            }
            Fractions::MaxNumerator(p, None) => closest(format!("a numerator up to {p}")),
            Fractions::MaxNumerator(p, Some(q)) => {
                closest(format!("a numerator up to {p} and a denominator up to {q}"))
            }
            Fractions::Within(error) => {
                let tolerance = Value::fraction(&error.numerator, &error.denominator);
                format!("The simplest fraction within {tolerance} of {value}:")
            }
            Fractions::RightTo(digits) => format!(
                "The first fraction for {value} by {name} that is right to {} (error below 1e-{digits}):",
                math::counted(*digits, "decimal")
            ),
        }
    }
}

impl Tell for Approximated {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self(request, fractions, explanation) = self;
        introduce(&request.number, report);
        explanation.tell(budget, report, &|sheet| {
            let last = fractions
                .or(|| request.list(budget))
                .try_fold(None, |_, near| near.map(Some))?;
            let (last, method) = (
                last.expect("every list has one"),
                request.method.unwrap_or_default(),
            );
            reach(
                sheet,
                &request.number.value,
                method,
                (request.aim(), request.side),
                &last,
            )
        })?;
        report.say(request.heading());
        let columns = [
            Column::new("numerator"),
            Column::new("denominator"),
            Column::new("side"),
            Column::for_programs("error_bound"),
            Column::for_people("error below"),
            Column::for_programs("one_in"),
            Column::named("decimals", "right to decimals"),
        ];
        let mut table = report.table("approximations", columns, Shape::Many);
        let mut side = Side::Exact;
        for near in fractions.or(|| request.list(budget)) {
            let near = near?;
            let one_in = near.error_below_one_in().filter(|one_in| *one_in > 0);
            let decimals = one_in.as_ref().map(|one_in| one_in.digit_count() - 1);
            let bound = near.error_bound().map(|bound| bound.to_string());
            side = near.side();
            table.row([
                near.numerator().into(),
                near.denominator().into(),
                Value::text(side),
                bound.clone().map(Value::Decimal).into(),
                bound.map(Value::Text).into(),
                one_in.into(),
                decimals.into(),
            ])?;
        }
        table.end()?;
        match &request.fractions {
            // Every method ends at an exact fraction, and only there.
            Fractions::Usual | Fractions::First(_) => {
                report.fact("complete", side == Side::Exact);
                if side != Side::Exact && matches!(request.fractions, Fractions::Usual) {
                    more_follow(request.count(), "count", report);
                }
            }
            Fractions::MaxNumerator(..) | Fractions::Within(_) if request.method.is_some() => {
                report.notice("It is chosen among all fractions, and need not be a convergent.");
            }
            Fractions::MaxNumerator(..)
            | Fractions::Within(_)
            | Fractions::MaxDenominator(_)
            | Fractions::RightTo(_) => {}
        }
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.1.whole()
    }

    fn figure(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        let leading = leading(&self.0.number, self.0.method, budget)?;
        // An answer too long to hold only goes without its rows marked.
        varga_figures::fractions(leading, self.1.items().unwrap_or_default())
    }

    fn fractions(&self) -> Option<&[Near]> {
        self.1.items()
    }
}
