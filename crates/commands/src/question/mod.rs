//! `varga solve`, for a whole question: systems, congruences, conditions and fractions.

pub(crate) mod families;
pub(crate) mod recurrences;
mod roots;
mod tell;

use crate::explanation::Explanation;
use crate::failure::{Failure, Outcome};
use crate::solve::{SHOWN, Wanted};
use crate::work::{Held, Work, started, weight};
use varga::{Budget, Integer, Limit};
use varga_notation::System;
use varga_question::{Answer, Listing, Options, Vector};
use varga_report::{Flag, Value, phrase};

pub(crate) use roots::Roots;

/// How a question was put, which decides what it is called and which keys it has.
#[derive(Clone, Debug, Default)]
pub enum Form {
    /// In full.
    #[default]
    Whole,
    /// As the D of x² − Dy² = N, with the values that N may have.
    Pell(Integer, Vec<Integer>),
    /// To `remainders`.
    Remainders,
}

/// Asks for the solutions of a whole question.
#[derive(Clone, Debug)]
pub struct Question {
    /// Its equations and conditions.
    pub system: System,
    /// How it was put.
    pub form: Form,
    /// Which solutions.
    pub wanted: Wanted,
    /// Give them modulo this, however large they are.
    pub modulus: Option<Integer>,
    /// Whether the unknowns must have no common factor.
    pub primitive: bool,
    /// Whether they may be fractions.
    pub rational: bool,
    /// Whether to show the steps by hand.
    pub working: bool,
}

pub struct Settled {
    request: Question,
    answer: Answer,
    points: Held<Vector>,
    explanation: Explanation,
}

/// The failure, with what to try instead.
pub(crate) fn refusal(error: varga::Error) -> Failure {
    Failure::of(error, |stop| {
        let is_long = matches!(stop.limit(), Limit::Digits { .. });
        stop.advice = is_long.then(|| phrase![Flag("mod", "M"), " gives any solution modulo M"]);
    })
}

impl Question {
    /// With nothing asked beside the text.
    pub fn new(system: System) -> Self {
        Self {
            system,
            form: Form::Whole,
            wanted: Wanted::default(),
            modulus: None,
            primitive: false,
            rational: false,
            working: false,
        }
    }

    pub(crate) fn answer(&self, work: &Work) -> Outcome<Answer> {
        self.wanted.check()?;
        let has_other = self.rational || self.wanted.max.is_some();
        if self
            .modulus
            .as_ref()
            .is_some_and(|modulus| has_other || *modulus < 1)
        {
            let [modulo, rational, max] = ["mod", "rational", "max"].map(|name| Flag(name, ""));
            return Err(Failure::Input(phrase![
                modulo,
                " is at least 1, and goes with neither ",
                rational,
                " nor ",
                max
            ]));
        }
        let options = Options {
            positive: self.wanted.positive,
            primitive: self.primitive,
            rational: self.rational,
            max: self.wanted.max.clone(),
            proof: work.proof,
            record: self.working,
        };
        varga_question::solve(&self.system, &options, work.budget).map_err(refusal)
    }

    pub(crate) fn listing(&self, answer: &Answer, budget: &Budget) -> Outcome<Listing> {
        let skip = self.wanted.nth.as_ref().map(|nth| nth - Integer::from(1));
        let listing = answer.listing(&skip.unwrap_or_default(), self.modulus.as_ref(), budget);
        listing.map_err(refusal)
    }

    /// Whether the list ends after the usual number only because nothing says where else.
    fn is_cut(&self, answer: &Answer) -> bool {
        self.wanted.is_open() && answer.finite != Some(true)
    }

    fn walk<'a>(
        &self,
        answer: &Answer,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Outcome<Vector>> + use<'a> {
        let most = self.wanted.most().or(self.is_cut(answer).then_some(SHOWN));
        started(self.listing(answer, budget).map(|mut listing| {
            (0..most.unwrap_or(u64::MAX))
                .map_while(move |_| listing.next(budget).map_err(refusal).transpose())
        }))
    }

    /// A point's values, which may be fractions.
    pub(crate) fn values(&self, mut point: Vector) -> Vec<Value> {
        match point.pop_if(|_| self.rational) {
            Some(bottom) => {
                let lowest = |top: &Integer| {
                    let common = varga::arith::Int::common_divisor(top, &bottom);
                    Value::fraction(&(top / &common), &(&bottom / common))
                };
                point.iter().map(lowest).collect()
            }
            None => point.into_iter().map(Value::from).collect(),
        }
    }

    pub(crate) fn work(self, work: &Work) -> Outcome<Settled> {
        let answer = self.answer(work)?;
        Ok(Settled {
            points: Held::of(
                work,
                |point: &Vector| 200 + weight(point),
                || self.walk(&answer, work.budget),
            ),
            explanation: Explanation::new(self.working, work),
            request: self,
            answer,
        })
    }
}
