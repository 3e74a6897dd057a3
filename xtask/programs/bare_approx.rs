//! varga-approx, and so all six classical crates, on big integers from a heap that only grows.
#![no_std]
#![no_main]

mod bare;

use core::alloc::Layout;
use core::hint::black_box;
use varga_approx::{BigInt, Budget, Method, Surd, approximations, nearest_fraction};

#[unsafe(no_mangle)]
fn allocate(layout: Layout) -> *mut u8 {
    const SIZE: usize = 1 << 16;
    static mut ARENA: [u8; SIZE] = [0; SIZE];
    static mut USED: usize = 0;
    let arena = (&raw mut ARENA).cast::<u8>();
    // There is one thread, and no interrupt.
    unsafe {
        let start = USED + arena.add(USED).align_offset(layout.align());
        assert!(start + layout.size() <= SIZE);
        USED = start + layout.size();
        arena.add(start)
    }
}

fn run() {
    black_box(nearest_fraction(black_box(0.1), 1000u16));
    let root: Surd<BigInt> = black_box("√61").parse().unwrap();
    black_box(
        approximations(&root, Method::Narayana, &Budget::new())
            .unwrap()
            .next(),
    );
}
