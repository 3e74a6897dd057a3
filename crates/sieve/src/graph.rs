//! Joining partial relations until their large primes cancel.
//!
//! A relation is an edge between its two large primes, with 1 for any that it lacks. The primes that
//! are joined to 1 make a tree, which writes each over the base. Every other edge among them is a row.

use crate::relation::Relation;
use std::collections::HashMap;

/// Relations by their numbers, each with its exponent, whose product has no large prime.
pub type Row = Vec<(u32, i32)>;

#[derive(Debug)]
enum Vertex {
    /// With the edges that wait for it to be joined.
    Apart(Vec<u32>),
    /// By this edge, to a vertex of a lesser depth.
    Joined { edge: u32, depth: u32 },
}

#[derive(Debug, Default)]
pub struct Graph {
    vertices: HashMap<u64, Vertex>,
    /// The edge that closes each row.
    pub closing: Vec<u32>,
}

impl Graph {
    fn depth(&self, p: u64) -> Option<u32> {
        match (p > 1).then(|| self.vertices.get(&p)) {
            None => Some(0),
            Some(Some(Vertex::Joined { depth, .. })) => Some(*depth),
            Some(_) => None,
        }
    }

    /// Takes in the last of the relations.
    pub fn add(&mut self, relations: &[Relation]) {
        let ends = |edge: u32| relations[edge as usize].large.map(i64::unsigned_abs);
        let last = relations.len() as u32 - 1;
        if ends(last).iter().all(|&p| self.depth(p).is_none()) {
            for p in ends(last) {
                if let Vertex::Apart(edges) =
                    self.vertices.entry(p).or_insert(Vertex::Apart(Vec::new()))
                {
                    edges.push(last);
                }
            }
            return;
        }
        // Each of these has an end that is joined.
        let mut open = vec![last];
        while let Some(edge) = open.pop() {
            let mut both = ends(edge).map(|p| (self.depth(p).unwrap_or(u32::MAX), p));
            both.sort_unstable();
            let [(near, _), (far, p)] = both;
            if far <= near + 1 {
                self.closing.push(edge);
                continue;
            }
            // A shorter way to 1 takes the place of the old one, which keeps the rows light.
            match self.vertices.insert(
                p,
                Vertex::Joined {
                    edge,
                    depth: near + 1,
                },
            ) {
                Some(Vertex::Joined { edge, .. }) => self.closing.push(edge),
                Some(Vertex::Apart(edges)) => {
                    let is_new = |&edge: &u32| ends(edge).iter().any(|&p| self.depth(p).is_none());
                    open.extend(edges.into_iter().filter(is_new));
                }
                None => {}
            }
        }
    }

    /// The row that an edge closes.
    pub fn row(&self, edge: u32, relations: &[Relation]) -> Row {
        let mut row = vec![(edge, 1)];
        for mut left in relations[edge as usize].large {
            while let Some(Vertex::Joined { edge, .. }) = self.vertices.get(&left.unsigned_abs()) {
                let [first, second] = relations[*edge as usize].large;
                let (same, other) = if first.abs() == left.abs() {
                    (first, second)
                } else {
                    (second, first)
                };
                let sign = if same == left { -1 } else { 1 };
                row.push((*edge, sign));
                left = other * i64::from(sign);
            }
        }
        row
    }
}
