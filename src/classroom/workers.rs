//! The threads that act on students' keys, and draw the screens that are theirs alone.

use std::io;
use std::num::NonZero;
use std::time::Duration;

use ratatui::layout::Layout;
use tokio::runtime::{Builder, Runtime};

/// Each size of terminal needs some dozens of layouts, and ratatui keeps only 500 for each thread.
const LAYOUTS_KEPT: NonZero<usize> = NonZero::new(4096).expect("it is not zero");
/// A thread that ends takes its layouts with it.
const TIME_KEPT_IDLE: Duration = Duration::from_secs(60 * 60);

pub(super) fn keep_more_layouts() {
    Layout::init_cache(LAYOUTS_KEPT);
}

/// Only its pool of blocking threads is used, which takes jobs in the order that they come.
pub(super) fn start() -> io::Result<Runtime> {
    // One core is left for the teacher and the followers, however hard the others work.
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    Builder::new_current_thread()
        .max_blocking_threads(cores.saturating_sub(1).max(1))
        .thread_keep_alive(TIME_KEPT_IDLE)
        .on_thread_start(keep_more_layouts)
        .build()
}
