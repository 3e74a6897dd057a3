//! `varga size`.

use crate::context::Context;
use crate::failure::{Outcome, Verdict};
use crate::output::{Column, Format, Report, Value, math};
use varga::{NonSquare, Size};

pub fn run(d: &str, context: &Context, report: &mut Report) -> Outcome {
    let d = context.reader().integer("D", d)?;
    report.equation(math::pell(&d, &1.into()));
    report.fact("d", Value::number(&d));
    let size = match NonSquare::new(d) {
        Ok(d) => Size::new(&d, &context.budget)?,
        Err(why) => {
            report.absent(&["norm", "regulator", "x", "y"]);
            return Ok(report.impossible("No positive solution", why));
        }
    };
    report.fact("solvable", Value::Bool(true));
    let mut fields = Vec::new();
    for (name, outline) in [("x", size.x()), ("y", size.y())] {
        let parts = [
            ("digits", Value::number(outline.digits())),
            ("first", Value::number(outline.first())),
            ("last", Value::number(outline.last())),
        ];
        // JSON nests the parts, which CSV cannot.
        if context.style.format == Format::Csv {
            fields
                .extend(parts.map(|(part, value)| (Column::new(format!("{name}_{part}")), value)));
        } else {
            fields.extend([
                (Column::for_programs(name), Value::object(parts)),
                (Column::for_people(name), Value::text(outline)),
            ]);
        }
    }
    fields.extend([
        (Column::new("regulator"), Value::number(size.regulator())),
        (Column::new("norm"), Value::number(size.norm())),
    ]);
    report.record(fields)?;
    if size.norm() < 0 {
        report.say("The fundamental unit has norm −1, so this solution is its square.");
    }
    Ok(Verdict::Answered)
}
