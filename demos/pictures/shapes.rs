//! A terminal's screen as SVG shapes. Lines and blocks become rectangles, since a font would leave
//! gaps between them.

use vt100::{Cell, Color, Screen};

pub const BACKGROUND: &str = "#161b22";
const TEXT: &str = "#e6edf3";
const DIM_TEXT: &str = "#7d8590";
pub const MARGIN: usize = 10;
const CELL_WIDTH: usize = 10;
const CELL_HEIGHT: usize = 20;
const BASELINE: usize = 15;

/// The characters that reach from the middle of a cell to its left, right, upper and lower edge.
const REACH_LEFT: &str = "─╌━┐┘╮╯┓┛┤┬┴┼";
const REACH_RIGHT: &str = "─╌━┌└╭╰┏┗├┬┴┼";
const REACH_UP: &str = "│╎┃└┘╰╯┗┛├┤┴┼";
const REACH_DOWN: &str = "│╎┃┌┐╭╮┏┓├┤┬┼";
const THICK: &str = "━┃┏┓┗┛";
/// The blocks that fill each quarter of a cell: upper left, upper right, lower left and lower
/// right.
const FILL_QUARTER: [&str; 4] = ["█▀▌▘▚▙▛▜", "█▀▐▝▞▛▜▟", "█▄▌▖▞▙▛▟", "█▄▐▗▚▙▜▟"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Fill,
    Ink,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub layer: Layer,
    pub svg: String,
}

pub struct Picture {
    pub width: usize,
    pub height: usize,
    pub shapes: Vec<Shape>,
}

/// A rectangle, in pixels.
#[derive(Clone, Copy)]
struct Area {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
}

#[derive(PartialEq)]
struct CellStyle {
    ink: String,
    fill: Option<String>,
    bold: bool,
    underlined: bool,
}

pub fn picture_of(screen: &Screen) -> Picture {
    let rows = screen.size().0.get();
    let columns = screen.size().1.get();
    let mut shapes = Vec::new();
    for row in 0..rows {
        let cells: Vec<_> = (0..columns)
            .filter_map(|column| screen.cell(row, column))
            .collect();
        let mut x = MARGIN;
        for run in cells.chunk_by(|one, next| style_of(one) == style_of(next)) {
            let y = MARGIN + CELL_HEIGHT * usize::from(row);
            let area = Area {
                x,
                y,
                width: run.len() * CELL_WIDTH,
                height: CELL_HEIGHT,
            };
            let symbols: Vec<_> = run
                .iter()
                .map(|cell| cell.contents().chars().next().unwrap_or(' '))
                .collect();
            draw_run(&symbols, &style_of(run[0]), area, &mut shapes);
            x += area.width;
        }
    }
    Picture {
        width: usize::from(columns) * CELL_WIDTH,
        height: usize::from(rows) * CELL_HEIGHT,
        shapes,
    }
}

fn style_of(cell: &Cell) -> CellStyle {
    let ink = colour(cell.fgcolor()).unwrap_or(if cell.dim() { DIM_TEXT } else { TEXT }.to_owned());
    let fill = colour(cell.bgcolor());
    let (ink, fill) = if cell.inverse() {
        (fill.unwrap_or(BACKGROUND.to_owned()), Some(ink))
    } else {
        (ink, fill)
    };
    CellStyle {
        ink,
        fill,
        bold: cell.bold(),
        underlined: cell.underline(),
    }
}

fn cube_level(step: u8) -> u8 {
    [0, 95, 135, 175, 215, 255][usize::from(step % 6)]
}

fn colour(colour: Color) -> Option<String> {
    let [red, green, blue] = match colour {
        Color::Default => return None,
        Color::Rgb(red, green, blue) => [red, green, blue],
        Color::Idx(1 | 9) => [255, 123, 114],
        Color::Idx(2 | 10) => [63, 185, 80],
        Color::Idx(..16) => return None,
        Color::Idx(index @ ..232) => [
            cube_level((index - 16) / 36),
            cube_level((index - 16) / 6),
            cube_level(index - 16),
        ],
        Color::Idx(grey) => [8 + 10 * (grey - 232); 3],
    };
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}

/// Cells that look alike.
fn draw_run(symbols: &[char], style: &CellStyle, area: Area, shapes: &mut Vec<Shape>) {
    if let Some(fill) = &style.fill {
        shapes.push(rectangles(&[area], fill, Layer::Fill));
    }
    if style.underlined {
        shapes.push(rectangles(
            &[Area {
                y: area.y + CELL_HEIGHT - 2,
                height: 2,
                ..area
            }],
            &style.ink,
            Layer::Ink,
        ));
    }
    let is_letter = |symbol: char| parts(symbol, area).is_empty();
    let mut x = area.x;
    for piece in symbols
        .chunk_by(|&one, &next| (is_letter(one) && is_letter(next)) || (one == next && spans(one)))
    {
        let area = Area {
            x,
            width: piece.len() * CELL_WIDTH,
            ..area
        };
        if is_letter(piece[0]) {
            shapes.extend(text(&piece.iter().collect::<String>(), style, area));
        } else {
            shapes.push(rectangles(&parts(piece[0], area), &style.ink, Layer::Ink));
        }
        x += area.width;
    }
}

/// Whether a row of this character is one bar.
fn spans(symbol: char) -> bool {
    "─━▀▄█".contains(symbol)
}

/// The rectangles that make up a line or a block. A letter has none.
fn parts(symbol: char, cell: Area) -> Vec<Area> {
    let Area {
        x,
        y,
        width,
        height,
    } = cell;
    let half_width = width / 2;
    let half_height = height / 2;
    let weight = if THICK.contains(symbol) { 4 } else { 2 };
    let middle_x = x + half_width - weight / 2;
    let middle_y = y + half_height - weight / 2;
    let quarter = |x, y| Area {
        x,
        y,
        width: half_width,
        height: half_height,
    };
    let candidates = match symbol {
        '─' | '━' => {
            return vec![Area {
                y: middle_y,
                height: weight,
                ..cell
            }];
        }
        '╌' => {
            return vec![Area {
                x: x + 2,
                y: middle_y,
                width: width - 4,
                height: weight,
            }];
        }
        '╎' => {
            return vec![Area {
                x: middle_x,
                y: y + 4,
                width: weight,
                height: height - 8,
            }];
        }
        '▀' => {
            return vec![Area {
                height: half_height,
                ..cell
            }];
        }
        '▄' => {
            return vec![Area {
                y: y + half_height,
                height: half_height,
                ..cell
            }];
        }
        '█' => return vec![cell],
        _ => [
            (
                REACH_LEFT,
                Area {
                    x,
                    y: middle_y,
                    width: middle_x + weight - x,
                    height: weight,
                },
            ),
            (
                REACH_RIGHT,
                Area {
                    x: middle_x,
                    y: middle_y,
                    width: x + width - middle_x,
                    height: weight,
                },
            ),
            (
                REACH_UP,
                Area {
                    x: middle_x,
                    y,
                    width: weight,
                    height: half_height,
                },
            ),
            (
                REACH_DOWN,
                Area {
                    x: middle_x,
                    y: y + half_height,
                    width: weight,
                    height: half_height,
                },
            ),
            (FILL_QUARTER[0], quarter(x, y)),
            (FILL_QUARTER[1], quarter(x + half_width, y)),
            (FILL_QUARTER[2], quarter(x, y + half_height)),
            (FILL_QUARTER[3], quarter(x + half_width, y + half_height)),
        ],
    };
    candidates
        .into_iter()
        .filter(|(symbols, _)| symbols.contains(symbol))
        .map(|(_, area)| area)
        .collect()
}

fn rectangles(areas: &[Area], colour: &str, layer: Layer) -> Shape {
    Shape {
        layer,
        svg: format!(
            r#"<path d="{}" fill="{colour}"/>"#,
            areas.iter().map(outline).collect::<String>()
        ),
    }
}

fn text(letters: &str, style: &CellStyle, area: Area) -> Option<Shape> {
    // Some viewers drop the spaces at each end of a text, and join those within it.
    let trimmed = letters.trim();
    if trimmed.is_empty() {
        return None;
    }
    let x = area.x + letters.find(trimmed)? * CELL_WIDTH;
    let y = area.y + BASELINE;
    let width = trimmed.chars().count() * CELL_WIDTH;
    let escaped = trimmed
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace(' ', "\u{a0}");
    let weight = if style.bold {
        r#" font-weight="bold""#
    } else {
        ""
    };
    let svg = format!(
        r#"<text x="{x}" y="{y}" textLength="{width}" fill="{}"{weight}>{escaped}</text>"#,
        style.ink
    );
    Some(Shape {
        layer: Layer::Ink,
        svg,
    })
}

fn outline(area: &Area) -> String {
    let Area {
        x,
        y,
        width,
        height,
    } = area;
    format!("M{x} {y}h{width}v{height}h-{width}z")
}
