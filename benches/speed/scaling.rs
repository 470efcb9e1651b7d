//! What ten times the tokens costs, in every direction.

use shunt::{Notation, Options};

use crate::inputs::{SHAPES, shaped};
use crate::measure::{answer_lines, median};

const NOTATIONS: [Notation; 3] = [Notation::Infix, Notation::Postfix, Notation::Prefix];

pub fn run() {
    println!("  1,000,000 tokens against 100,000, as time / memory above that of a one-token line");
    let (_, idle) = answer_lines(&["eval"], "1\n");
    for from in NOTATIONS {
        for to in NOTATIONS
            .into_iter()
            .filter(|&to| to != from)
            .map(Some)
            .chain([None])
        {
            let from_name = from.to_string();
            let to_name = to.map_or("value".to_owned(), |to| to.to_string());
            let arguments = if to.is_some() {
                vec!["convert", "--from", &from_name, "--to", &to_name]
            } else {
                vec!["eval", "--from", &from_name]
            };
            let ratios = SHAPES.map(|shape| {
                let [small, large] = [100_000, 1_000_000].map(|tokens| {
                    let line =
                        shunt::convert(&shaped(shape, tokens), &Options::default().writing(from))
                            .unwrap()
                            + "\n";
                    let (times, peaks): (Vec<_>, Vec<_>) =
                        (0..5).map(|_| answer_lines(&arguments, &line)).unzip();
                    (median(times), median(peaks) - idle)
                });
                format!(
                    "{shape} {:4.1} / {:4.1}",
                    large.0 / small.0,
                    large.1 / small.1
                )
            });
            println!("  {from_name:>7} to {to_name:7}  {}", ratios.join("   "));
        }
    }
}
