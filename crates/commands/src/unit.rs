//! `varga unit`.

use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::order::{Order, RATIONAL};
use crate::tell::{caveats, impossible, outline_fields};
use crate::work::Work;
use varga::unit::{FieldUnit, Outline, Rounded};
use varga::{Budget, Integer, NonSquare, Point};
use varga_report::{Column, Flag, Report, Value, math, phrase};

/// Asks for the fundamental unit (t + u√Δ)/2 of a field or an order in outline, with its regulator,
/// its norm and its index.
#[derive(Clone, Debug)]
pub struct Unit {
    /// Whose it is.
    pub order: Order,
    /// The decimals of the regulator.
    pub decimals: u32,
    /// Also give t and u modulo this, which is at least 1.
    pub modulus: Option<Integer>,
}

/// The request, and the unit if the field has one.
pub struct Described(Unit, Option<Found>);

struct Found {
    unit: FieldUnit,
    outline: Point<Outline>,
    regulator: Rounded,
    residue: Option<Point<Integer>>,
}

impl Unit {
    pub(crate) fn work(self, &Work { budget, proof, .. }: &Work) -> Outcome<Described> {
        if self.modulus.as_ref().is_some_and(|modulus| *modulus < 1) {
            let why = phrase![Flag("mod", ""), " must be at least 1"];
            return Err(Failure::Input(why));
        }
        let unit = match &self.order {
            Order::Field(d) => (NonSquare::new(d.clone()).ok())
                .map(|d| FieldUnit::new(&d, proof, budget))
                .transpose()?,
            Order::Discriminant(delta) => FieldUnit::of_order(delta, proof, budget)?,
        };
        let Some(unit) = unit else {
            return Ok(Described(self, None));
        };
        let residue = |modulus| unit.residue_within(modulus, budget);
        let found = Found {
            outline: unit.outline(20, budget)?,
            regulator: unit.regulator(self.decimals, budget)?,
            residue: self.modulus.as_ref().map_or(Ok(None), residue)?,
            unit,
        };
        Ok(Described(self, Some(found)))
    }
}

impl Tell for Described {
    fn tell(&self, _: &Budget, report: &mut Report) -> Outcome {
        let Unit { order, modulus, .. } = &self.0;
        let d = &order.d();
        report.fact("d", d);
        let Some(found @ Found { unit, .. }) = &self.1 else {
            report.absent(&[
                "discriminant",
                "t",
                "u",
                "regulator",
                "norm",
                "index",
                "assumes",
            ]);
            let why = match order {
                Order::Discriminant(_) => "Δ is negative, so every unit is a root of unity",
                Order::Field(d) if *d < 0 => {
                    "D is negative, so every unit of Q(√D) is a root of unity"
                }
                Order::Field(_) => RATIONAL,
            };
            return Ok(impossible(report, "No fundamental unit", why));
        };
        report.say(format_args!(
            "The fundamental unit of {} is (t + u√Δ)/2.",
            order.name()
        ));
        report.fact("solvable", true);
        let discriminant = Column::named("discriminant", "discriminant Δ");
        let mut fields = vec![(discriminant, unit.discriminant().into())];
        fields.extend(outline_fields("t", found.outline.x()));
        fields.extend(outline_fields("u", found.outline.y()));
        let regulator = Value::Decimal(found.regulator.to_string());
        fields.extend([
            (Column::new("regulator"), regulator),
            (Column::new("norm"), unit.norm().into()),
            (Column::new("index"), unit.index().into()),
        ]);
        if let Some((modulus, residue)) = modulus.as_ref().zip(found.residue.as_ref()) {
            let (t, u) = (residue.x(), residue.y());
            let both = Value::object([("t", t), ("u", u)]);
            fields.extend([
                (Column::for_programs("modulus"), modulus.into()),
                (Column::for_programs("residue"), both),
                (Column::for_people(format!("t mod {modulus}")), t.into()),
                (Column::for_people(format!("u mod {modulus}")), u.into()),
            ]);
        }
        report.record(fields)?;
        let ring = math::ring(d);
        match *unit.index() == 1 {
            true => report.say(format_args!("It is also the fundamental unit of {ring}.")),
            false => report.say(format_args!(
                "Its {} power is the fundamental unit of {ring}.",
                math::ordinal(unit.index())
            )),
        }
        report.fact("probable_primes", Value::list(unit.probable_primes()));
        report.fact("assumes", unit.assumes().map(Value::text));
        let primes = (unit.probable_primes(), "That Δ hides no square");
        let assumed = (unit.assumes(), "That no smaller unit exists");
        for caveat in caveats(primes, assumed, report.names()) {
            report.stress(caveat);
        }
        Ok(Verdict::Answered)
    }
}
