//! `varga class`.

use crate::answer::Tell;
use crate::failure::{Outcome, Verdict};
use crate::order::{Order, RATIONAL};
use crate::tell::{caveats, impossible};
use crate::work::Work;
use varga::Budget;
use varga::class::{ClassGroup, Rounded};
use varga_report::{Column, Report, Shape, Value, math};

/// Asks for a class group: its order, its structure and its generators.
#[derive(Clone, Debug)]
pub struct Class {
    /// Whose it is.
    pub order: Order,
    /// The decimals of the regulator.
    pub decimals: u32,
}

/// The order, and its group and any regulator, unless D is a square.
pub struct Classified(Order, Option<(ClassGroup, Option<Rounded>)>);

impl Class {
    pub(crate) fn work(self, &Work { budget, proof, .. }: &Work) -> Outcome<Classified> {
        let Some(discriminant) = self.order.discriminant(budget)? else {
            return Ok(Classified(self.order, None));
        };
        let group = ClassGroup::new(&discriminant, proof, budget)?;
        let regulator = group.regulator(self.decimals, budget)?;
        Ok(Classified(self.order, Some((group, regulator))))
    }
}

impl Tell for Classified {
    fn tell(&self, _: &Budget, report: &mut Report) -> Outcome {
        report.fact("d", self.0.d());
        let Some((group, regulator)) = &self.1 else {
            let keys = [
                "discriminant",
                "class_number",
                "structure",
                "generators",
                "assumes",
            ];
            report.absent(&keys);
            return Ok(impossible(report, "No class group", RATIONAL));
        };
        let shape = match group.structure() {
            [] => "trivial".into(),
            [_] => "cyclic".into(),
            orders => format!(
                "a product of {}",
                math::counted(orders.len() as u64, "cyclic group")
            ),
        };
        report.say(format_args!(
            "The class group of {} is {shape}.",
            self.0.name()
        ));
        report.fact("solvable", true);
        let discriminant = group.discriminant();
        let mut fields = vec![
            (
                Column::named("discriminant", "discriminant Δ"),
                discriminant.get().into(),
            ),
            (
                Column::named("class_number", "class number"),
                group.class_number().into(),
            ),
            (
                Column::new("structure"),
                Value::Integers(group.structure().into()),
            ),
        ];
        if let Some(regulator) = regulator {
            let narrow = Column::named("narrow_class_number", "narrow class number");
            fields.push((narrow, group.narrow_class_number().into()));
            fields.push((
                Column::new("regulator"),
                Value::Decimal(regulator.to_string()),
            ));
        }
        report.record(fields)?;
        generators(group, report)?;
        report.fact(
            "probable_primes",
            Value::list(discriminant.probable_primes()),
        );
        report.fact("assumes", group.assumes().map(Value::text));
        let primes = (discriminant.probable_primes(), "That Δ hides no square");
        let assumed = (group.assumes(), "That this is the class group");
        for caveat in caveats(primes, assumed, report.names()) {
            report.stress(caveat);
        }
        if group.assumes().is_none() {
            report.say("It is proved with no hypothesis.");
        }
        Ok(Verdict::Answered)
    }
}

fn generators(group: &ClassGroup, report: &mut Report) -> Outcome<()> {
    match group.generators().len() {
        0 => {
            report.fact("generators", Value::List(Vec::new()));
            return Ok(());
        }
        1 => report.say("This reduced form ax² + bxy + cy² generates it."),
        _ => report.say("These reduced forms ax² + bxy + cy² generate the factors."),
    }
    let columns = [
        Column::for_people("order"),
        Column::new("a"),
        Column::new("b"),
        Column::new("c"),
    ];
    let mut table = report.table("generators", columns, Shape::Many);
    for (order, form) in group.structure().iter().zip(group.generators()) {
        table.row([order, form.a(), form.b(), form.c()].map(Value::from))?;
    }
    Ok(table.end()?)
}
