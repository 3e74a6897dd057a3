//! One item from each list, in every way.

/// How many [`choices`] there are, or `u64::MAX` if more.
pub(crate) fn choice_count<T>(lists: &[Vec<T>]) -> u64 {
    lists
        .iter()
        .fold(1, |count, list| count.saturating_mul(list.len() as u64))
}

/// Every way to take one item from each list.
pub(crate) fn choices<T>(lists: &[Vec<T>]) -> impl Iterator<Item = Vec<&T>> {
    let first = lists
        .iter()
        .all(|list| !list.is_empty())
        .then(|| vec![0; lists.len()]);
    let indices = std::iter::successors(first, move |last: &Vec<usize>| {
        let place = last
            .iter()
            .zip(lists)
            .position(|(index, list)| index + 1 < list.len())?;
        let mut next = last.clone();
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    });
    indices.map(move |indices| {
        indices
            .iter()
            .zip(lists)
            .map(|(&index, list)| &list[index])
            .collect()
    })
}
