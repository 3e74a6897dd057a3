//! A whole equation in words: how it was read, and how it is reduced.

use crate::question::families::by_letter;
use varga::quadratic::{Conic, Linear};
use varga::{Integer, Point};
use varga_notation::Equation;
use varga_report::{Report, Value, math};

type Letters<'a> = [&'a str; 2];

pub fn borrowed(names: &[String; 2]) -> Letters<'_> {
    names.each_ref().map(String::as_str)
}

fn linear(form: &Linear, letters: Letters) -> String {
    math::linear([form.of_x(), form.of_y(), form.constant()], letters)
}

fn linear_fact(form: &Linear) -> Value {
    Value::list([form.of_x(), form.of_y(), form.constant()])
}

/// "(x, y) = (0, 0) is", or the like for several points.
pub fn left_out(read: &Equation) -> String {
    let points: Vec<_> = read.excluded.iter().map(Point::to_string).collect();
    let verb = if points.len() == 1 { "is" } else { "are" };
    format!(
        "({}) = {} {verb}",
        read.symbols.join(", "),
        points.join(", ")
    )
}

pub fn excluded_fact(read: &Equation) -> Value {
    let point = |point: &Point<Integer>| by_letter(&read.letters, [point.x(), point.y()]);
    Value::list(read.excluded.iter().map(point))
}

/// How the equation was read and reduced.
pub fn describe(read: &Equation, conic: &Conic, report: &mut Report) {
    let letters = borrowed(&read.symbols);
    let equation = format!("{} = 0", math::conic(conic.coefficients(), letters));
    let conditions = match read.conditions.join(", ") {
        all if all.is_empty() => all,
        all => format!(", with {all}"),
    };
    report.say(format_args!(
        "Read as {equation} ({}){conditions}.",
        conic.kind()
    ));
    if !read.given.is_empty() {
        report.say(format_args!("That is with {}.", read.given.join(", ")));
    }
    match (read.is_cleared, &read.excluded[..]) {
        (true, []) => {
            report.stress("The denominators were cleared, which brings in no integer point.")
        }
        (true, _) => report.stress(format_args!(
            "The denominators were cleared, and {} left out.",
            left_out(read)
        )),
        (false, []) => {}
        (false, _) => report.say(format_args!("So {} left out.", left_out(read))),
    }
    let texts = |texts: &[String]| Value::list(texts.iter().map(Value::text));
    report.fact("conditions", texts(&read.conditions));
    report.fact("cleared", read.is_cleared);
    report.fact("excluded", excluded_fact(read));
    report.fact("equation", Value::Text(equation));
    report.fact("unknowns", texts(&read.letters));
    report.fact("coefficients", Value::list(conic.coefficients()));
    report.fact("kind", Value::text(conic.kind()));
    let reduction = conic.reduction().map(|reduced| {
        let new @ [u, v] = math::new_unknowns(letters).next().expect("there are three");
        let [of_u, of_v] = [reduced.x(), reduced.y()].map(|form| linear(form, letters));
        let (d, n) = (reduced.d(), math::signed(reduced.n()));
        match letters.contains(&&*of_u) && letters.contains(&&*of_v) {
            true => report.say(format_args!(
                "That is {} = {n}.",
                math::form(d, [of_u, of_v])
            )),
            false => report.say(format_args!(
                "With {u} = {of_u} and {v} = {of_v}, it is {} = {n}.",
                math::form(d, new)
            )),
        }
        Value::object([
            ("x", linear_fact(reduced.x())),
            ("y", linear_fact(reduced.y())),
            ("d", reduced.d().into()),
            ("rhs", reduced.n().into()),
        ])
    });
    report.fact("reduction", reduction);
}
