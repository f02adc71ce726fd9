//! The sweeps as log-log plots, side by side.

use crate::{AUTOMATIC, Sweep};
use levkit::{Backend, Strategy};
use levkit_benches::fail;
use plotters::prelude::*;
use std::{error::Error, path::Path};

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
];
const FONT: (&str, u32) = ("sans-serif", 16);

/// Writes the plots into Cargo's target folder, and says so.
pub fn save(file: &str, title: &str, sweeps: &[(&str, Sweep)]) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(file);
    draw(&path, title, sweeps).unwrap_or_else(|error| fail(&format!("{}: {error}", path.display())));
    println!("The plot is in {}", path.display());
}

fn draw(path: &Path, title: &str, sweeps: &[(&str, Sweep)]) -> Result<(), Box<dyn Error>> {
    let all = || sweeps.iter().flat_map(|(_, sweep)| sweep);
    let longest = all().map(|(len, _)| *len).max().unwrap_or(1) as f64;
    let slowest = all().flat_map(|(_, times)| times).map(|time| time.seconds * 1e9).fold(0.0, f64::max);
    let root = SVGBackend::new(path, (1000, 440)).into_drawing_area();
    root.fill(&WHITE)?;
    for (area, (kind, sweep)) in root.split_evenly((1, sweeps.len())).iter().zip(sweeps) {
        let mut chart = ChartBuilder::on(area)
            .caption(format!("{title}, {kind} ({})", Backend::current()), (FONT.0, 20))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(60)
            .build_cartesian_2d((3.0..1.5 * longest).log_scale(), (2.0..10.0 * slowest).log_scale())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(225, 225, 225))
            .label_style(FONT)
            .x_desc("Symbols")
            .x_label_formatter(&|len| format!("{len:.0}"))
            .y_label_formatter(&|&ns| match ns {
                ..999.0 => format!("{ns:.0} ns"),
                ..999e3 => format!("{:.0} µs", ns / 1e3),
                _ => format!("{:.0} ms", ns / 1e6),
            })
            .draw()?;
        let named = Strategy::ALL
            .iter()
            .zip(COLOURS.iter().cycle())
            .map(|(strategy, &colour)| (strategy.name(), colour.stroke_width(2)));
        for (name, style) in [(AUTOMATIC, BLACK.mix(0.35).stroke_width(7))].into_iter().chain(named) {
            let points = sweep.iter().filter_map(|(len, times)| {
                times.iter().find(|time| time.name == name).map(|time| (*len as f64, time.seconds * 1e9))
            });
            if points.clone().next().is_none() {
                continue;
            }
            chart
                .draw_series(LineSeries::new(points, style))?
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(FONT)
            .background_style(WHITE)
            .draw()?;
    }
    Ok(root.present()?)
}
