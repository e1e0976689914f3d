//! Tells the page how the worker's memory grows, so that it can hold all workers to one budget.
//!
//! A job runs in one call, during which nobody can ask the worker anything. So the allocator reports.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering};

use wasm_bindgen::prelude::*;

const PAGE_BYTES: usize = 1 << 16;
/// Growth is reported in steps of so many pages, which is 8 MiB.
const PAGES_A_REPORT: usize = 128;

#[wasm_bindgen]
extern "C" {
    /// A bare number can be posted without allocating. The page takes it for `WorkerEvent::Memory`.
    #[wasm_bindgen(js_name = postMessage)]
    fn post_number(bytes: f64);
}

static REPORTED_PAGES: AtomicUsize = AtomicUsize::new(0);
static MOST_PAGES: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Makes the worker stop by itself beyond so many bytes. The page terminates it then too, but a browser
/// lets a busy worker go on growing for seconds.
pub(super) fn limit_to(bytes: usize) {
    MOST_PAGES.store(bytes / PAGE_BYTES, Ordering::Relaxed);
}

fn report_growth() {
    let pages = core::arch::wasm32::memory_size::<0>();
    if pages >= REPORTED_PAGES.load(Ordering::Relaxed) + PAGES_A_REPORT {
        REPORTED_PAGES.store(pages, Ordering::Relaxed);
        post_number(pages as f64 * PAGE_BYTES as f64);
        if pages > MOST_PAGES.load(Ordering::Relaxed) {
            core::arch::wasm32::unreachable();
        }
    }
}

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

// SAFETY: each call is passed on to the system's allocator unchanged, and reporting does not allocate.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let block = unsafe { System.alloc(layout) };
        report_growth();
        block
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = unsafe { System.alloc_zeroed(layout) };
        report_growth();
        block
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let block = unsafe { System.realloc(block, layout, size) };
        report_growth();
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
