//! What can be asked about the field Q(√D) of one row.

use crate::Row;
use varga_arith::{Assumption, Integer, Point};
use varga_class::{ClassGroup, class_number};
use varga_quadratic::{Error, Numeral};
use varga_unit::{Discriminant, FieldUnit, Rounded};

/// What has been worked out of a field, or has failed.
#[derive(Debug, Default)]
pub struct Field {
    discriminant: Option<Result<Discriminant, Error>>,
    unit: Option<Box<Result<FieldUnit, Error>>>,
    group: Option<Box<Result<ClassGroup, Error>>>,
}

const IMAGINARY: Error = Error::BadQuery("D is negative");

/// These fail for a D that is a square, and those about the unit for a negative D too. Ask for the
/// class group first if it is wanted: the class number and the regulator then come from it.
impl Row<'_> {
    /// The discriminant Δ of the field, at the cost of factoring D.
    pub fn discriminant(&mut self) -> Result<Discriminant, Error> {
        let found = self.field.discriminant.get_or_insert_with(|| {
            let found = Discriminant::of_field(&self.d, &self.budget)?;
            let found = found.ok_or(Error::BadQuery("D is a perfect square"))?;
            self.probable_primes
                .extend_from_slice(found.probable_primes());
            Ok(found)
        });
        found.clone()
    }

    /// Its class group.
    pub fn class_group(&mut self) -> Result<&ClassGroup, Error> {
        let field = self.discriminant()?;
        let group = self.field.group.get_or_insert_with(|| {
            Box::new(ClassGroup::new(&field, self.table.proof, &self.budget).map_err(Error::from))
        });
        noted(group, ClassGroup::assumes, &mut self.assumes)
    }

    /// Its class number, which for a small D is several times as quick as the group.
    pub fn class_number(&mut self) -> Result<Integer, Error> {
        if self.field.group.is_some() {
            return Ok(self.class_group()?.class_number().clone());
        }
        let (number, assumes) =
            class_number(&self.discriminant()?, self.table.proof, &self.budget)?;
        self.assumes = self.assumes.or(assumes);
        Ok(number)
    }

    /// t and u of its fundamental unit (t + u√Δ)/2, as x and y.
    pub fn field_unit<T: Numeral>(&mut self) -> Result<Point<T>, Error> {
        let budget = self.budget.clone();
        Ok(self.unit()?.expand(&budget)?)
    }

    /// The same modulo M, however large they are. It fails for an M below 1.
    pub fn field_unit_modulo(&mut self, modulus: &Integer) -> Result<Point<Integer>, Error> {
        if *modulus < 1 {
            return Err(Error::BadQuery("the modulus must be at least 1"));
        } else if let Some(residue) = FieldUnit::small_residue(&self.discriminant()?, modulus) {
            return Ok(residue);
        }
        let budget = self.budget.clone();
        let residue = self.unit()?.residue_within(modulus, &budget)?;
        Ok(residue.expect("the modulus is not 0"))
    }

    /// ln of that unit, correctly rounded.
    pub fn field_regulator(&mut self, decimals: u32) -> Result<Rounded, Error> {
        let budget = self.budget.clone();
        match self.field.group.as_deref() {
            Some(Ok(group)) => group.regulator(decimals, &budget)?.ok_or(IMAGINARY),
            _ => Ok(self.unit()?.regulator(decimals, &budget)?),
        }
    }

    fn unit(&mut self) -> Result<&FieldUnit, Error> {
        let field = self.discriminant()?;
        let find = || FieldUnit::of_order(&field, self.table.proof, &self.budget)?.ok_or(IMAGINARY);
        let unit = self.field.unit.get_or_insert_with(|| Box::new(find()));
        noted(unit, FieldUnit::assumes, &mut self.assumes)
    }
}

/// What was found, with its hypothesis added to the row's.
fn noted<'a, T>(
    found: &'a Result<T, Error>,
    assumes: fn(&T) -> Option<Assumption>,
    all: &mut Option<Assumption>,
) -> Result<&'a T, Error> {
    let found = found.as_ref().map_err(Error::clone)?;
    *all = all.or(assumes(found));
    Ok(found)
}
