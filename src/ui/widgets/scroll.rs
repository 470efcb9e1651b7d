//! Which items of a long row are in view. Only those near the focus are looked at, however many
//! there are.

use std::ops::Range;

use crate::explain::text::grouped;

/// The columns for a `…` and the space beside it.
pub(crate) const MARK_WIDTH: u16 = 2;
/// A row turns by whole pages, as large as still show the focus, so that it stands still for most
/// steps.
const PAGE_LENGTHS: [usize; 6] = [32, 16, 8, 4, 2, 1];
/// The columns of room that keep one more item of the page before in view.
const COLUMNS_FOR_OVERLAP: usize = 14;

/// How many tokens are out of view, as every pane says it.
pub(crate) fn count_hidden(count: usize) -> String {
    format!("{} hidden", grouped(count))
}

/// The items to show in `room` columns. Room is left for a mark at each end where some are left
/// out.
pub(crate) fn visible(
    count: usize,
    focus: usize,
    room: u16,
    width_of: impl Fn(usize) -> u16,
) -> Range<usize> {
    let mut shown = page(count, focus, room, &width_of);
    // The last page is filled up from the one before.
    let mut used: u16 = shown.clone().map(&width_of).sum();
    while shown.end == count
        && shown.start > 0
        && used + width_of(shown.start - 1) + MARK_WIDTH <= room
    {
        shown.start -= 1;
        used += width_of(shown.start);
    }
    shown
}

/// The page of items that has the focus, and the item after it. The last page may be part empty.
fn page(count: usize, focus: usize, room: u16, width_of: impl Fn(usize) -> u16) -> Range<usize> {
    let Some(last) = count.checked_sub(1) else {
        return 0..0;
    };
    let focus = focus.min(last);
    let next = (focus + 1).min(last);
    let overlap = (usize::from(room) / COLUMNS_FOR_OVERLAP).max(2);
    let mut starts = vec![0];
    starts.extend(PAGE_LENGTHS.map(|length| (focus / length * length).saturating_sub(overlap)));
    starts.extend(focus.saturating_sub(overlap) + 1..=focus);
    for first in starts {
        if focus - first < usize::from(room) {
            let shown = fitting_from(first, count, room, &width_of);
            if shown.contains(&next) {
                return shown;
            }
        }
    }
    focus..focus + 1
}

/// The items that fit in `room` if `first` is the first to be shown.
fn fitting_from(
    first: usize,
    count: usize,
    room: u16,
    width_of: impl Fn(usize) -> u16,
) -> Range<usize> {
    let mut used = if first > 0 { MARK_WIDTH } else { 0 };
    let mut end = first;
    for index in first..count {
        used = used.saturating_add(width_of(index));
        if used > room {
            break;
        } else if index + 1 == count || used + MARK_WIDTH <= room {
            end = index + 1;
        }
    }
    first..end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_that_fits_is_shown_whole() {
        assert_eq!(visible(10, 9, 30, |_| 3), 0..10);
    }

    #[test]
    fn the_last_page_is_full() {
        assert_eq!(visible(65, 64, 42, |_| 4), 55..65);
    }

    #[test]
    fn a_long_row_keeps_its_focus_in_view_and_seldom_moves() {
        let pages: Vec<_> = (0..1000)
            .map(|focus| visible(1000, focus, 78, |_| 4))
            .collect();
        assert!(
            pages
                .iter()
                .enumerate()
                .all(|(focus, shown)| shown.contains(&focus) && shown.len() * 4 <= 76)
        );
        assert!(pages.windows(2).filter(|pair| pair[0] != pair[1]).count() < 1000 / 7);
    }
}
