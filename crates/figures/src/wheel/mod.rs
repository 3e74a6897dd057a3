//! The cakravāla as a wheel: a spoke for each convergent in the period of √D, and the path over them.

mod drawing;

use crate::{Undrawn, spelled};
use std::fmt::Display;
use varga::arith::Int;
use varga::bhavana::Move;
use varga::cakravala::{self, Cakravala};
use varga::scf::Surd;
use varga::{Integer, NonSquare};
use varga_report::{Candidate, Figure, Step, short};

type Turn = cakravala::Step<Integer>;

/// One step of the path. Places go on counting in the second turn of the wheel.
#[derive(Debug)]
struct Hop {
    from: usize,
    to: usize,
    /// Where the candidate that was not taken leads.
    other: Option<usize>,
    m: String,
    is_tie: bool,
}

/// A cakravāla that is short enough to draw.
#[derive(Debug)]
pub struct Wheel {
    d: Integer,
    /// |k| at each spoke, clockwise from the top.
    additives: Vec<Integer>,
    /// The whole way to k = 1.
    all: Vec<Turn>,
    hops: Vec<Hop>,
    /// The steps that are taken, and the moves of the shortcut after them.
    steps: Vec<Turn>,
    moves: Vec<Move<Integer>>,
    /// From a start of the user's own the triples need not be convergents, so each gets a spoke.
    has_start: bool,
}

impl Wheel {
    /// The longest period that is drawn.
    pub const MAX_SPOKES: usize = 240;

    /// The wheel of a cakravāla, which may have a start of the user's own.
    pub fn new(
        d: &NonSquare<Integer>,
        cakravala: &Cakravala<Integer>,
        has_start: bool,
    ) -> Result<Self, Undrawn> {
        let most = Self::MAX_SPOKES;
        let too_long = || Undrawn::too_large(format_args!("the wheel has over {most} spokes"));
        let terms: Vec<_> = Surd::from(d).terms().take(most + 1).collect();
        let period = terms.iter().position(|term| term.ends_period());
        let period = period.ok_or_else(too_long)?;
        let all = cakravala.clone().shortcut(false).steps();
        let all: Vec<_> = all.take(2 * most + 1).collect();
        // Multipliers of the user's own can lead off the convergents, or round once more.
        let places: Option<Vec<_>> = all.iter().map(Turn::convergent).collect();
        let is_on_wheel = |places: Vec<u64>| {
            places.is_sorted() && places.last() <= Some(&(period as u64 * (1 + period as u64 % 2)))
        };
        let has_start = has_start || !places.is_some_and(is_on_wheel);
        let additives = match (all.split_last(), has_start) {
            (None, _) => return Err(Undrawn::Nothing),
            (_, true) if all.len() > most => return Err(too_long()),
            (Some((last, rest)), true) => {
                let steps = [last].into_iter().chain(rest);
                steps.map(|step| step.triple().k().absolute()).collect()
            }
            (_, false) => terms[..period]
                .iter()
                .map(|term| term.r().clone())
                .collect(),
        };
        let mut walk = cakravala.steps();
        let steps: Vec<_> = walk.by_ref().collect();
        let shortcut = walk.ending().ok_or(Undrawn::Nothing)?;
        Ok(Self {
            d: d.get().clone(),
            additives,
            hops: hops(&all, has_start),
            all,
            steps,
            moves: shortcut.moves().into(),
            has_start,
        })
    }

    /// As Bauval has it: with no shortcut, and ending with the period even at k = −1.
    #[must_use]
    pub fn to_end_of_period(mut self) -> Self {
        let end = self.all.iter().position(|step| *step.triple().k() == -1);
        self.steps = self.all[..end.map_or(self.all.len(), |end| end + 1)].into();
        self.moves.clear();
        self
    }

    fn title(&self) -> String {
        format!("The cakravāla for D = {}", short::within(&self.d, 20))
    }

    /// Only the turn in which the steps end is drawn.
    fn spares_steps(&self) -> bool {
        let is_shown = |hop: &Hop| self.steps.is_empty() || !hop.from.is_multiple_of(self.spokes());
        self.hops.get(self.steps.len()).is_some_and(is_shown)
    }

    /// The picture by itself, with the name of the rule that chose the path.
    pub fn still(&self, rule: &str) -> Figure {
        Figure {
            kind: "wheel",
            title: self.title(),
            caption: String::new(),
            svg: self.to_stand_alone(rule),
            steps: Vec::new(),
            opening: 0,
        }
    }

    /// The picture with its steps. `figures` words what the rules measure of a step's candidates.
    /// The answer's table has a row for each step, or else one `by_convergent`.
    pub fn stepped(&self, figures: fn(&Turn) -> [String; 2], by_convergent: bool) -> Figure {
        let mut steps = Vec::new();
        for (index, (turn, hop)) in self.steps.iter().zip(&self.hops).enumerate() {
            let mut step = self.choice(turn, figures(turn));
            step.turn = self.turn(hop.to);
            step.row = Some(if by_convergent { hop.to - 1 } else { index });
            steps.push(step);
        }
        for (index, done) in self.moves.iter().enumerate() {
            let reached = done.triple();
            let mut step = Step {
                result: triple([reached.x(), reached.y(), reached.k()]),
                row: (!by_convergent).then_some(steps.len()),
                turn: steps.last().map_or(0.0, |step| step.turn),
                ..Step::default()
            };
            if index + 1 == self.moves.len() {
                step.turn = self.turn(self.hops[self.hops.len() - 1].to);
            }
            steps.push(step);
        }
        Figure {
            kind: "wheel",
            svg: self.to_turn(),
            title: self.title(),
            caption: self.caption(),
            steps,
            opening: 0,
        }
    }

    fn caption(&self) -> String {
        let spokes = match self.has_start {
            true => "Each spoke is a triple on the way from this start.",
            false => {
                "Each spoke is a convergent of √D. A blue arc steps to the next one, and an orange arc \
             jumps one."
            }
        };
        let labels = match self.is_roomy() {
            true if self.has_start => " A spoke is marked with its |k|, and an arc with its m.",
            true => {
                " A spoke has its |k|, and an arc its m. The ring is where the other m would lead."
            }
            false => "",
        };
        let spared = match self.spares_steps() {
            true => " The shortcut spares the dotted steps.",
            false => "",
        };
        format!("{spokes}{labels}{spared}")
    }

    fn choice(&self, turn: &Turn, figures: [String; 2]) -> Step {
        let (new, choice) = (turn.triple(), turn.choice());
        let sides = [
            (choice.low(), "below √D", "the next spoke"),
            (Some(choice.high()), "above √D", "a jump"),
        ];
        let card = |m: &Integer, note| Candidate {
            value: format!("m = {}", spelled(m)),
            note,
            taken: m == turn.m(),
        };
        let cards = sides
            .into_iter()
            .zip(figures)
            .filter_map(|((m, side, way), figures)| {
                Some(card(
                    m?,
                    match self.has_start || choice.low().is_none() {
                        true => format!("{figures}\n{side}"),
                        false => format!("{figures}\n{side}: {way}"),
                    },
                ))
            });
        let mut candidates: Vec<_> = cards.collect();
        if !candidates.iter().any(|card| card.taken) {
            candidates.push(card(turn.m(), "given".into()));
        }
        Step {
            candidates,
            result: triple([new.x(), new.y(), new.k()]),
            ..Step::default()
        }
    }
}

fn hops(all: &[Turn], has_start: bool) -> Vec<Hop> {
    let mut from = 0;
    let hop = |step: &Turn| {
        let convergent = step.convergent().filter(|_| !has_start);
        let to = convergent.map_or(from + 1, |index| index as usize);
        let low = convergent.and(step.choice().low());
        Hop {
            from: std::mem::replace(&mut from, to),
            to,
            other: low.map(|low| if low == step.m() { to + 1 } else { to - 1 }),
            m: short::within(step.m(), 5),
            is_tie: step.is_tie(),
        }
    };
    all.iter().map(hop).collect()
}

fn triple(parts: [impl Display; 3]) -> String {
    let [x, y, k] = parts.map(spelled);
    format!("x = {x}, y = {y}, k = {k}")
}
