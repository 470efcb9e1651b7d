//! Whole SVG files, still or moving.

use std::collections::BTreeMap;

use crate::shapes::{BACKGROUND, Layer, MARGIN, Picture, Shape};

pub struct Frame {
    pub picture: Picture,
    pub seconds: f64,
}

pub fn still(picture: &Picture) -> String {
    let mut shapes: Vec<_> = picture.shapes.iter().collect();
    shapes.sort();
    document(picture, shapes.iter().map(|shape| shape.svg.as_str()))
}

/// Each shape is written once, with the times at which it shows. Shapes that show at the same times
/// share a group.
pub fn animation(frames: &[Frame], still_frame: usize) -> String {
    let mut shown_in: BTreeMap<&Shape, Vec<usize>> = BTreeMap::new();
    for (index, frame) in frames.iter().enumerate() {
        for shape in &frame.picture.shapes {
            shown_in.entry(shape).or_default().push(index);
        }
    }
    let mut groups: BTreeMap<(Layer, Vec<usize>), String> = BTreeMap::new();
    for (shape, indices) in shown_in {
        groups
            .entry((shape.layer, indices))
            .or_default()
            .push_str(&shape.svg);
    }
    let groups: Vec<_> = groups
        .into_iter()
        .map(|((_, indices), shapes)| {
            let display = if indices.contains(&still_frame) {
                "inline"
            } else {
                "none"
            };
            format!(
                r#"<g display="{display}">{}{shapes}</g>"#,
                timeline(frames, &indices)
            )
        })
        .collect();
    document(&frames[0].picture, groups.iter().map(String::as_str))
}

fn seconds_before(frames: &[Frame], index: usize) -> f64 {
    frames[..index]
        .iter()
        .fold(0.0, |sum, frame| sum + frame.seconds)
}

/// Shows its group during the frames at `indices`, and hides it during the rest.
fn timeline(frames: &[Frame], indices: &[usize]) -> String {
    let total = seconds_before(frames, frames.len());
    let mut values = "none".to_owned();
    let mut times = "0".to_owned();
    for stretch in indices.chunk_by(|one, next| one + 1 == *next) {
        let [start, end] = [stretch[0], stretch[0] + stretch.len()]
            .map(|index| seconds_before(frames, index) / total);
        values += ";inline;none";
        times += &format!(";{start:.5};{end:.5}");
    }
    format!(
        r#"<animate attributeName="display" values="{values}" keyTimes="{times}" calcMode="discrete" dur="{total:.0}s" repeatCount="indefinite"/>"#
    )
}

fn document<'a>(picture: &Picture, parts: impl Iterator<Item = &'a str>) -> String {
    let width = picture.width + 2 * MARGIN;
    let height = picture.height + 2 * MARGIN;
    let font = r#"font-size="16" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace""#;
    let body = parts.collect::<Vec<_>>().join("\n");
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" {font} shape-rendering="crispEdges">
<rect width="100%" height="100%" fill="{BACKGROUND}"/>
{body}
</svg>
"#
    )
}
