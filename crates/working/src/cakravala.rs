//! The turns of the cakravāla: the kuṭṭaka, the choice of m, and the composition.

use crate::bhavana;
use crate::sheet::{Done, Sheet, Sums};
use crate::words::{decimal, norm, number, pair};
use crate::{Letters, Pair};
use varga::arith::Int;
use varga::bhavana::Triple;
use varga::cakravala::{Cakravala, Choice, Link, Reason, Rule, Step, Tie};
use varga::{Integer, NonSquare};
use varga_report::math;

/// A rule's name, and what it takes.
pub fn rule(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::Bhaskara(_) => ("Bhāskara's rule", "the least |m² − D|"),
        Rule::Narayana => ("Nārāyaṇa's rule", "the least |m − √D|"),
        Rule::Scf => ("The rule that never jumps", "the greatest m below √D"),
        _ => unreachable!("the library moves in step with this crate"),
    }
}

fn candidates(choice: &Choice<Integer>) -> [&Integer; 2] {
    [choice.low().unwrap_or(choice.high()), choice.high()]
}

/// |m² − D| for the lower candidate and the higher.
pub fn gaps(d: &Integer, choice: &Choice<Integer>) -> [Integer; 2] {
    candidates(choice).map(|m| (m.squared() - d).absolute())
}

/// |m − √D| for both, to two decimals or as many more as tell them apart.
pub fn distances(d: &Integer, choice: &Choice<Integer>) -> [String; 2] {
    let rounded = |places| {
        let scale = Integer::from(10).to_the(places);
        let root = (((d * scale.squared()) << 2u32).isqrt() + Integer::from(1)) >> 1u32;
        candidates(choice).map(|m| decimal(&(m * &scale - &root).absolute(), places))
    };
    let all = std::iter::successors(Some(2), |places| Some(places + places / 2));
    let mut all = all.map(rounded);
    all.find(|[low, high]| low != high || choice.low().is_none())
        .expect("√D is irrational")
}

/// Why a rule takes its m.
pub(crate) fn choose(sums: &mut Sums, d: &Integer, by: Rule, choice: &Choice<Integer>) -> String {
    let ([low, high], m, (name, _)) = (candidates(choice), choice.m(), rule(by));
    if choice.low().is_none() {
        return format!("No positive one is below √{d}, so take the least above it, m = {m}.");
    }
    let why = match choice.reason() {
        Reason::NearerSquare | Reason::Tie => {
            let [below, above] = gaps(d, choice);
            sums.add(format!("{d} - {low}^2 = {below}"));
            sums.add(format!("{high}^2 - {d} = {above}"));
            match choice.reason() == Reason::Tie {
                true => format!(
                    "Both squares are {below} from {d}, so {name} ties. The sources leave that \
                     open, and here a tie goes to the {} one, m = {m}.",
                    if m == high { "higher" } else { "lower" }
                ),
                false => format!(
                    "Their squares are {below} and {above} from {d}, so {name} takes the nearer, m = {m}."
                ),
            }
        }
        Reason::NearerRoot => {
            let [below, above] = distances(d, choice);
            let excess = (low + high).squared() - (d << 2u32);
            sums.add(format!("({low} + {high})^2 - 4*{d} = {excess}"));
            format!(
                "They are about {below} and {above} from it, so {name} takes the nearer, m = {m}. \
                 (Their mean is {} √{d}, as the square of their sum is {} than 4D.)",
                if excess < 0 { "below" } else { "above" },
                if excess < 0 { "less" } else { "more" },
            )
        }
        Reason::Below => format!("{name} takes the lower, m = {m}."),
        Reason::Given | Reason::OnlyPositive => {
            format!("The rule would take another, but m = {m} was given.")
        }
        _ => unreachable!("the library moves in step with this crate"),
    };
    format!("Those beside √{d} are {low} and {high}. {why}")
}

/// One use of Bhāskara's lemma, on a pair for which x² − Dy² is n·k.
pub(crate) struct Lemma<'a> {
    pub d: &'a Integer,
    pub n: &'a Integer,
    pub m: &'a Integer,
    /// Before, and after.
    pub additives: [&'a Integer; 2],
    /// The same; `None` once they are too long to follow.
    pub roots: Option<[&'a Pair; 2]>,
}

impl Lemma<'_> {
    pub fn show(&self, sums: &mut Sums, [x, y]: Letters) -> String {
        let Self {
            d,
            n,
            m,
            additives: [k, new_k],
            ..
        } = self;
        let size = k.absolute();
        let roots = self
            .roots
            .filter(|[_, new]| sums.has_room([new.x(), new.y()]));
        if let Some([old, new]) = roots {
            sums.add(format!(
                "({}*{m} + {d}*{})/{size} = {}",
                old.x(),
                old.y(),
                new.x()
            ));
            sums.add(format!(
                "({} + {}*{m})/{size} = {}",
                old.x(),
                old.y(),
                new.y()
            ));
        }
        sums.add(format!("({m}^2 - {d})/{k} = {new_k}"));
        let formulas = format!(
            "Composing with (m, 1) and dividing by |k| gives ({x}m + D{y})/|k| for {x}, \
             ({x} + {y}m)/|k| for {y}, and (m² − D)/k for k"
        );
        let Some([_, new]) = self.roots else {
            sums.leave_out();
            return format!("{formulas}: now k = {new_k}.");
        };
        if roots.is_some() {
            let times = if **n == 1 {
                String::new()
            } else {
                format!("{n}*")
            };
            sums.add(format!("{} = {times}{new_k}", norm(d, new.x(), new.y())));
        }
        format!(
            "{formulas}: ({}, {}; {new_k}).",
            number(new.x()),
            number(new.y())
        )
    }
}

/// The first triple, (m, 1; m² − D).
pub(crate) fn start(
    sheet: &mut Sheet,
    d: &Integer,
    by: Rule,
    choice: &Choice<Integer>,
    [x, y]: Letters,
) -> Done {
    sheet.step("The first triple", |sums| {
        let (m, why) = (choice.m(), choose(sums, d, by, choice));
        let k = m.squared() - d;
        sums.add(format!("{} = {k}", norm(d, m, 1)));
        format!(
            "The cakravāla goes through triples ({x}, {y}; k) with {} = k, towards k = 1. Take \
             {y} = 1, and for {x} a whole number m. {why} That gives ({m}, 1; {k}).",
            math::form(d, [x, y])
        )
    })
}

/// What the kuṭṭaka of a turn is for, and its roots from the `least`.
pub(crate) fn roots(
    sums: &mut Sums,
    old: &Pair,
    size: &Integer,
    least: &Integer,
    [x, y]: Letters,
) -> String {
    if *size == 1 {
        return "As |k| = 1, any whole m keeps the roots whole.".into();
    }
    let first = if *least == 0 { size } else { least };
    let all = format!("m = {first}, {}, {}, …", first + size, first + size + size);
    let need = format!("The new roots are whole only if |k| = {size} divides {y}m + {x}");
    if !sums.has_room([old.x()]) {
        return format!("{need}, which holds for {all}");
    }
    let quotient = (old.y() * first + old.x()).over(size);
    sums.add(format!(
        "{}*{first} + {} = {size}*{quotient}",
        old.y(),
        old.x()
    ));
    format!(
        "{need}. That is the kuṭṭaka {}, in which v will be the new {y}; it holds for {all}, each {size} more than the last.",
        math::kuttaka("m", [old.y(), size, old.x()])
    )
}

fn point(triple: &Triple<Integer>) -> Pair {
    Pair::new(triple.x().clone(), triple.y().clone())
}

fn origin(sheet: &mut Sheet, cakravala: &Cakravala<Integer>) -> Done {
    match *cakravala.origin().y() == 0 {
        true => Ok(()),
        false => bhavana::given(sheet, &cakravala.origin().clone().into()),
    }
}

/// Where the other of the two old rules would go, if not the same way.
fn parting(d: &NonSquare<Integer>, by: Rule, step: &Step<Integer>) -> String {
    let other = match by == Rule::Narayana {
        true => Rule::Bhaskara(Tie::High),
        false => Rule::Narayana,
    };
    let choice = other.choose(d, step.least_multiplier(), &step.previous().k().absolute());
    match choice.m() == step.m() || choice.reason() == Reason::Tie || by == Rule::Scf {
        true => String::new(),
        false => format!(
            " Here the rules part: {} would take {}.",
            rule(other).0,
            choice.m()
        ),
    }
}

/// The steps of a cakravāla under its rule, and its finish. That ends at a greater solution if
/// the `least` is given.
///
/// # Errors
/// The sheet has no more room.
pub fn trace(
    sheet: &mut Sheet,
    (d, cakravala, by): (&NonSquare<Integer>, &Cakravala<Integer>, Rule),
    least: &dyn Fn(&Triple<Integer>) -> Done<Option<Pair>>,
) -> Done {
    let (letters, mut steps, mut place) = (["x", "y"], cakravala.steps(), 0);
    origin(sheet, cakravala)?;
    for step in &mut steps {
        let (old, new) = (step.previous(), step.triple());
        sheet.budget.admit(new.x())?;
        sheet.at(place);
        place += 1;
        if *old.y() == 0 {
            start(sheet, d.get(), by, step.choice(), letters)?;
            continue;
        }
        sheet.step("Turn the wheel", |sums| {
            let [from, to] = [old, new].map(point);
            let kuttaka = roots(
                sums,
                &from,
                &old.k().absolute(),
                step.least_multiplier(),
                letters,
            );
            let why = choose(sums, d.get(), by, step.choice());
            let lemma = Lemma {
                d: d.get(),
                n: &1.into(),
                m: step.m(),
                additives: [old.k(), new.k()],
                roots: Some([&from, &to]),
            };
            format!(
                "{kuttaka} {why}{} {}",
                parting(d, by, &step),
                lemma.show(sums, letters)
            )
        })?;
    }
    let ending = steps.ending().expect("the steps have ended");
    for (place, done) in (place..).zip(ending.moves()) {
        bhavana::make(sheet.at(place), done)?;
    }
    let (end, smaller) = (ending.solution(), least(ending.solution())?);
    sheet.step("The answer", |sums| {
        if sums.has_room([end.x()]) {
            sums.add(format!("{} = 1", norm(d.get(), end.x(), end.y())));
        }
        let rank = smaller
            .as_ref()
            .map_or("It is the least in positive integers".into(), |least| {
                format!("It is a power of the least one, {}", pair(least))
            });
        format!(
            "The additive is 1, so (x, y) = {} is a solution. {rank}.",
            pair(&point(end))
        )
    })
}

/// Bauval's steps, which need neither x nor y.
///
/// # Errors
/// The sheet has no more room.
pub fn links(
    sheet: &mut Sheet,
    (d, cakravala, by): (&NonSquare<Integer>, &Cakravala<Integer>, Rule),
) -> Done {
    origin(sheet, cakravala)?;
    let mut last: Option<Link<Integer>> = None;
    for (place, link) in cakravala.links().enumerate() {
        let (k, m, next) = (link.k(), link.m(), link.k_next());
        sheet.at(place).step("Turn the wheel", |sums| {
            let roots = match &last {
                Some(last) => format!(
                    "The new m and the last one, {}, must add up to a multiple of k = {k}.",
                    last.m()
                ),
                None => roots(
                    sums,
                    &point(cakravala.origin()),
                    k,
                    &m.floor_mod(k),
                    ["x", "y"],
                ),
            };
            let why = choose(sums, d.get(), by, &by.choose(d, m, k));
            sums.add(match m.squared() > *d.get() {
                true => format!("({m}^2 - {d})/{k} = {next}"),
                false => format!("({d} - {m}^2)/{k} = {next}"),
            });
            format!("{roots} {why} Then k′ = |m² − D|/k, so the step is (k, m, k′) = {link}.")
        })?;
        last = Some(link);
    }
    sheet.step("The answer", |_| {
        "The additive is ±1 again, so the cycle is closed.".into()
    })
}

/// For a D that has no cycle, and the reason.
///
/// # Errors
/// The sheet has no more room.
pub fn none(sheet: &mut Sheet, why: varga::NonSquareError) -> Done {
    sheet.step("The answer", |_| {
        format!("There is no positive solution: {why}.")
    })
}
