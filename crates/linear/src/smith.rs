//! The Smith form of the relations of a finite abelian group.

use crate::{Vector, add, unit};
use varga_arith::{Int, Integer};

/// The cyclic factors of the group that has these relations, one for each generator: the order of
/// each, which is above 1 and a multiple of the next, and its generator in terms of the old ones.
///
/// `order` is a multiple of every element's order. All the work is modulo that, so nothing grows.
pub fn cyclic_factors(mut rows: Vec<Vector>, order: &Integer) -> Vec<(Integer, Vector)> {
    let width = rows.len();
    let mut generators: Vec<Vector> = (0..width).map(|place| unit(width, place)).collect();
    let reduce = |vector: &mut Vector| {
        for entry in vector {
            *entry = entry.floor_mod(order);
        }
    };
    let mut factors = Vec::new();
    while !rows.is_empty() {
        rows.iter_mut().chain(&mut generators).for_each(reduce);
        let size = rows.len();
        let places = (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        let least = (places.filter(|&(row, column)| rows[row][column] != 0))
            .min_by_key(|&(row, column)| &rows[row][column]);
        let (row, column) = least.unwrap_or((0, 0));
        let mut pivot = rows.remove(row);
        let entry = if least.is_some() {
            pivot[column].clone()
        } else {
            order.clone()
        };

        for other in &mut rows {
            let times = -other[column].floor_div(&entry);
            add(other, &times, &pivot);
        }
        // Taking a multiple of one column from another adds that of the other's generator to its own.
        for other in (0..size).filter(|&other| other != column) {
            let times = pivot[other].floor_div(&entry);
            for row in rows.iter_mut().chain([&mut pivot]) {
                let taken = &row[column] * &times;
                row[other] -= taken;
            }
            let generator = generators[other].clone();
            add(&mut generators[column], &times, &generator);
        }

        let is_alone = rows.iter().all(|row| row[column] == 0)
            && (0..size).all(|other| other == column || pivot[other] == 0);
        if is_alone {
            pivot[column] = entry.common_divisor(order);
            let is_odd_one = |entry: &Integer| entry.try_over(&pivot[column]).is_none();
            match rows.iter().find(|row| row.iter().any(is_odd_one)) {
                Some(row) => add(&mut pivot, &1.into(), row),
                None => {
                    rows.iter_mut().for_each(|row| drop(row.remove(column)));
                    let mut generator = generators.remove(column);
                    reduce(&mut generator);
                    factors.push((pivot.swap_remove(column), generator));
                    continue;
                }
            }
        }
        rows.insert(0, pivot);
    }
    factors.retain(|(order, _)| *order != 1);
    factors.reverse();
    factors
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Z/a × Z/b × Z/c is listed whole from the new generators.
    #[test]
    fn the_new_generators_are_a_basis() {
        for (sides, expected) in [
            ([4, 6, 10], &[60, 2, 2][..]),
            ([2, 3, 5], &[30]),
            ([9, 1, 6], &[18, 3]),
            ([1, 1, 1], &[]),
        ] {
            let rows = (0..3).map(|place| crate::scaled(&unit(3, place), &sides[place].into()));
            let order: i32 = sides.iter().product();
            let factors = cyclic_factors(rows.collect(), &order.into());
            assert!(factors.iter().map(|(order, _)| order).eq(expected));
            let mut elements = vec![vec![Integer::from(0); 3]];
            for ((_, generator), &order) in factors.iter().zip(expected) {
                let moved = |element: &Vector, times: i32| -> Vector {
                    let place = |i: usize| &element[i] + &generator[i] * Integer::from(times);
                    (0..3)
                        .map(|i| place(i).floor_mod(&sides[i].into()))
                        .collect()
                };
                assert_eq!(moved(&elements[0], order), elements[0]);
                let all =
                    (0..order).flat_map(|times| elements.iter().map(move |e| moved(e, times)));
                elements = all.collect();
            }
            elements.sort();
            elements.dedup();
            assert_eq!(elements.len(), order as usize);
        }
    }
}
