//! What a program with no operating system needs: a start, an end and an allocator.

use core::alloc::{GlobalAlloc, Layout};

unsafe extern "Rust" {
    /// Only a program that may allocate defines this. Any other fails to link if it would.
    safe fn allocate(layout: Layout) -> *mut u8;
}

struct Heap;

unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        allocate(layout)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: Heap = Heap;

#[panic_handler]
fn stop(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    crate::run();
    loop {}
}
