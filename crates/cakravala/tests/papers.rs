//! The papers' worked examples, as literals.

use varga_cakravala::{
    BigInt, Budget, Cakravala, Formula, Link, Links, NonSquare, Rule, Step, Tie,
};

const HIGH: Rule = Rule::Bhaskara(Tie::High);
const LOW: Rule = Rule::Bhaskara(Tie::Low);

fn d(value: i64) -> NonSquare<BigInt> {
    NonSquare::new(value.into()).unwrap()
}

fn triples(wheel: &Cakravala<BigInt>) -> String {
    wheel
        .steps()
        .map(|step| step.triple().to_string().replace(' ', ""))
        .collect::<Vec<_>>()
        .join(" ")
}

fn solution(wheel: &Cakravala<BigInt>) -> String {
    wheel.solve(&Budget::new()).unwrap().to_string()
}

#[test]
fn triples_under_each_rule() {
    for (value, rule, expected) in [
        (61, HIGH, "(8,1;3) (39,5;-4)"),
        (61, Rule::Narayana, "(8,1;3) (39,5;-4)"),
        (67, HIGH, "(8,1;-3) (41,5;6) (90,11;-7) (221,27;-2)"),
        (
            67,
            Rule::Narayana,
            "(8,1;-3) (41,5;6) (131,16;9) (221,27;-2)",
        ),
        (
            97,
            Rule::Narayana,
            "(10,1;3) (69,7;8) (197,20;9) (522,53;11) (847,86;-3) (5604,569;-1)",
        ),
        (
            97,
            HIGH,
            "(10,1;3) (69,7;8) (197,20;9) (325,33;-8) (847,86;-3) (5604,569;-1)",
        ),
        (
            97,
            LOW,
            "(10,1;3) (69,7;8) (128,13;-9) (325,33;-8) (847,86;-3) (5604,569;-1)",
        ),
        (103, HIGH, "(10,1;-3) (71,7;-6) (203,20;9) (477,47;2)"),
        (
            103,
            Rule::Narayana,
            "(10,1;-3) (71,7;-6) (274,27;-11) (477,47;2)",
        ),
    ] {
        assert_eq!(triples(&Cakravala::new(d(value)).rule(rule)), expected);
    }
}

#[test]
fn least_solutions() {
    for (value, expected) in [
        (61, "(1766319049, 226153980; 1)"),
        (67, "(48842, 5967; 1)"),
        (83, "(82, 9; 1)"),
        (92, "(1151, 120; 1)"),
        (97, "(62809633, 6377352; 1)"),
        (103, "(227528, 22419; 1)"),
    ] {
        for rule in [HIGH, LOW, Rule::Narayana, Rule::Scf] {
            assert_eq!(solution(&Cakravala::new(d(value)).rule(rule)), expected);
        }
    }
}

#[test]
fn shiralis_examples() {
    let from = |value, x: i64, y: i64| Cakravala::new(d(value)).start(&x.into(), &y.into());
    assert_eq!(
        triples(&from(10, 4, 1).unwrap().shortcut(false)),
        "(3,1;-1) (19,6;1)"
    );
    assert_eq!(
        triples(&Cakravala::new(d(13)).shortcut(false)),
        "(4,1;3) (7,2;-3) (18,5;-1) (137,38;-3) (256,71;3) (649,180;1)"
    );
    for shortcut in [true, false] {
        assert_eq!(
            solution(&from(2, 4, 3).unwrap().shortcut(shortcut)),
            "(17, 12; 1)"
        );
    }
    assert!(from(13, 6, 2).is_err());
}

#[test]
fn bauvals_twins() {
    let links = |rule| {
        Links::new(d(29), rule)
            .map(|link| link.to_string())
            .collect::<String>()
    };
    assert_eq!(links(LOW), "(1, 5, 4)(4, 3, 5)(5, 7, 4)(4, 5, 1)");
    assert_eq!(links(HIGH), "(1, 5, 4)(4, 7, 5)(5, 3, 4)(4, 5, 1)");
    for rule in [HIGH, LOW] {
        let step = Cakravala::new(d(29))
            .rule(rule)
            .shortcut(false)
            .steps()
            .nth(3)
            .unwrap();
        assert_eq!(step.triple().to_string(), "(70, 13; -1)");
    }
    let tied = (2..100).filter(|&value| {
        NonSquare::new(BigInt::from(value))
            .is_ok_and(|d| Links::new(d, HIGH).any(|link| Link::is_tie(&link)))
    });
    assert!(tied.eq([29, 53, 58, 85, 97]));
}

#[test]
fn the_marks_for_97() {
    let marked = |rule, mark: fn(&Step<BigInt>) -> bool| -> Vec<u64> {
        Cakravala::new(d(97))
            .rule(rule)
            .steps()
            .filter(mark)
            .filter_map(|step| step.convergent())
            .collect()
    };
    assert_eq!(marked(Rule::Narayana, Step::jumped), [2, 4, 6, 8, 11]);
    assert_eq!(marked(Rule::Scf, Step::jumped), [0; 0]);
    assert_eq!(marked(HIGH, Step::is_midpoint), [6]);
    assert_eq!(marked(LOW, Step::is_midpoint), [5]);
    let tie = Cakravala::new(d(97)).steps().find(Step::is_tie).unwrap();
    assert_eq!(
        (tie.choice().low(), tie.choice().high()),
        (Some(&5.into()), &13.into())
    );
}

#[test]
fn both_rules_take_0_694_of_the_scfs_steps() {
    let mut totals = [0usize; 3];
    for d in (2..20_000).filter_map(|value| NonSquare::new(BigInt::from(value)).ok()) {
        let counts =
            [HIGH, Rule::Narayana, Rule::Scf].map(|rule| Links::new(d.clone(), rule).count());
        assert_eq!(counts[0], counts[1], "{d}");
        // An odd period ends at k = −1, and a second turn like the first leads to k = 1.
        let turns = 1 + counts[2] % 2;
        totals = [0, 1, 2].map(|rule| totals[rule] + turns * counts[rule]);
    }
    assert_eq!(
        format!("{:.3}", totals[0] as f64 / totals[2] as f64),
        "0.694"
    );
}

#[test]
fn every_coprime_start_ends_and_knows_its_convergents() {
    for value in [2, 3, 5, 7, 13, 21, 29, 46, 61, 97] {
        let convergents: Vec<_> = varga_scf::Surd::from(&d(value))
            .convergents()
            .take(120)
            .collect();
        for (x, y) in (0..45).flat_map(|x| (0..12).map(move |y| (BigInt::from(x), BigInt::from(y))))
        {
            let Ok(wheel) = Cakravala::new(d(value)).start(&x, &y) else {
                continue;
            };
            for wheel in [HIGH, Rule::Narayana, Rule::Scf]
                .map(|rule| wheel.clone().rule(rule).shortcut(false))
            {
                for step in wheel.steps() {
                    let roots = (step.triple().x(), step.triple().y());
                    let index = convergents
                        .iter()
                        .position(|c| (c.numerator(), c.denominator()) == roots);
                    assert_eq!(
                        step.convergent(),
                        index.map(|index| index as u64 + 1),
                        "{value} {x} {y}"
                    );
                    for formula in [Formula::Jayadeva, Formula::Bhaskara, Formula::Krishna] {
                        assert_eq!(&step.greater_root(formula), roots.0);
                    }
                }
                let end = wheel.shortcut(true).solve(&Budget::new()).unwrap();
                assert!(
                    *end.y() > 0.into()
                        && end.x() * end.x() - value * end.y() * end.y() == 1.into()
                );
            }
        }
    }
}
