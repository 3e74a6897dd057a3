//! Each case of a question, as one in integers.

use crate::Options;
use crate::forms::{lowered, positive, unknowns};
use varga_arith::Integer;
use varga_notation::{Condition, Form, System};

/// With each unknown over a common denominator, which is one more unknown, and that cleared.
fn homogeneous(form: &Form, count: usize) -> Form {
    let (bottom, is_linear) = (count + 1, form.degree() < 2);
    let moved = |[i, j]: [usize; 2]| match [i, j] {
        [0, 0] if is_linear => [0, bottom],
        [0, 0] => [bottom, bottom],
        [0, j] if !is_linear => [j, bottom],
        other => other,
    };
    form.terms()
        .map(|(place, k)| (moved(place), k.clone()))
        .collect()
}

/// The conditions of a case with those of the options, and with no strict inequality.
pub fn prepared(case: &[Condition], system: &System, options: &Options) -> Vec<Condition> {
    let (count, mut all) = (system.letters.len(), case.to_vec());
    let each = (0..)
        .zip(unknowns(count))
        .filter(|(place, _)| options.positive && !system.implied.contains(place));
    all.extend(each.map(|(_, unknown)| Condition::AboveZero(unknown)));
    let zeros: Vec<_> = all.iter().filter_map(Condition::as_zero).cloned().collect();
    for condition in &mut all {
        if let Condition::AboveZero(form) | Condition::AtLeastZero(form) | Condition::NonZero(form) =
            condition
            && let Some(simpler) = zeros.iter().find_map(|zero| lowered(form, zero))
        {
            *form = simpler;
        }
        if options.rational {
            *condition = condition.map(|form| homogeneous(form, count));
        }
        if let Condition::AboveZero(form) = condition {
            let terms = form.terms().map(|(place, k)| (place, k.clone()));
            *condition =
                Condition::AtLeastZero(terms.chain([([0, 0], Integer::from(-1))]).collect());
        }
    }
    all.extend(options.rational.then(|| positive(count)));
    let every = unknowns(count + usize::from(options.rational));
    all.extend((options.rational || options.primitive).then(|| Condition::Gcd(every, 1.into())));
    // The linear equations come first, and leave less for the others.
    all.sort_by_key(|condition| condition.as_zero().map_or(3, Form::degree));
    all
}

/// Whether a form in so many unknowns is 0 at a point, which may end in a common denominator.
pub fn is_zero_at(form: &Form, point: &[Integer], unknowns: usize) -> bool {
    let bottom = point.get(unknowns).cloned().unwrap_or(1.into());
    homogeneous(form, unknowns).at(&[&point[..unknowns], &[bottom]].concat()) == 0
}
