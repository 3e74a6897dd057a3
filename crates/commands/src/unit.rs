//! `varga unit`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use crate::tell::{assumption, impossible, outline_fields, probable_primes};
use varga::unit::FieldUnit;
use varga::{Budget, Integer, NonSquare, Proof};
use varga_report::{Column, Report, Value};

/// Asks for the fundamental unit (t + u√Δ)/2 of the field Q(√D).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unit {
    /// D.
    pub d: Integer,
    /// Also give t and u modulo this, which is at least 1.
    pub modulus: Option<Integer>,
    /// What may be assumed.
    pub proof: Proof,
}

impl Unit {
    /// The unit in outline, with its regulator, its norm and its index.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            modulus: None,
            proof: Proof::default(),
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        if self.modulus.as_ref().is_some_and(|modulus| *modulus < 1) {
            return Err(crate::Failure::input("--mod must be at least 1"));
        }
        report.fact("d", Value::number(&self.d));
        let Ok(d) = NonSquare::new(self.d.clone()) else {
            report.absent(&[
                "discriminant",
                "t",
                "u",
                "regulator",
                "norm",
                "index",
                "assumes",
            ]);
            let why = match self.d < 0 {
                true => "D is negative, so every unit of Q(√D) is a root of unity",
                false => "D is a perfect square, so Q(√D) is only the rational numbers",
            };
            return Ok(impossible(report, "No fundamental unit", why));
        };
        let unit = FieldUnit::new(&d, self.proof, budget)?;
        let (outline, regulator) = (unit.outline(20, budget)?, unit.regulator(10, budget)?);
        report.say(format_args!(
            "The fundamental unit of the field Q(√{d}) is (t + u√Δ)/2."
        ));
        report.fact("solvable", Value::Bool(true));
        let mut fields = vec![(
            Column::named("discriminant", "discriminant Δ"),
            Value::number(unit.discriminant()),
        )];
        fields.extend(outline_fields("t", outline.x()));
        fields.extend(outline_fields("u", outline.y()));
        fields.extend([
            (Column::new("regulator"), Value::number(regulator)),
            (Column::new("norm"), Value::number(unit.norm())),
            (Column::new("index"), Value::number(unit.index())),
        ]);
        if let Some((modulus, residue)) = self
            .modulus
            .as_ref()
            .and_then(|modulus| Some((modulus, unit.residue(modulus)?)))
        {
            let [t, u] = residue.into_array().map(Value::number);
            fields.extend([
                (Column::for_programs("modulus"), Value::number(modulus)),
                (
                    Column::for_programs("residue"),
                    Value::object([("t", t.clone()), ("u", u.clone())]),
                ),
                (Column::for_people(&format!("t mod {modulus}")), t),
                (Column::for_people(&format!("u mod {modulus}")), u),
            ]);
        }
        report.record(fields)?;
        let ring = math::ring(&self.d);
        match *unit.index() == 1 {
            true => report.say(format_args!("It is also the fundamental unit of {ring}.")),
            false => report.say(format_args!(
                "Its {} power is the fundamental unit of {ring}.",
                math::ordinal(unit.index())
            )),
        }
        report.fact("probable_primes", Value::numbers(unit.probable_primes()));
        probable_primes(report, unit.probable_primes(), "That Δ hides no square");
        assumption(report, unit.assumes(), "That no smaller unit exists");
        Ok(Verdict::Answered)
    }
}
