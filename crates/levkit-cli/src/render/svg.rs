//! The table of costs, as a picture.

use super::table::Explanation;

// In pixels, for a monospaced font of 18.
const LETTER: usize = 11;
const PADDING: usize = 29;
const ROW: usize = 40;

/// The path's cells are shaded, outlined and bold.
pub fn svg(table: &Explanation) -> String {
    let side = table.side_width() * LETTER + PADDING;
    let mut lefts = vec![side];
    for width in table.widths() {
        lefts.push(lefts[lefts.len() - 1] + width * LETTER + PADDING);
    }
    let (width, height) = (lefts[lefts.len() - 1] + ROW / 4, (table.costs.len() + 1) * ROW + ROW / 4);
    let text = |x: usize, row: usize, content: &str, style: &str| {
        let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        format!("<text x=\"{x}\" y=\"{}\"{style}>{content}</text>\n", row * ROW + 26)
    };
    let middle = |column: usize| (lefts[column] + lefts[column + 1]) / 2;
    let cell = |row: usize, column: usize, style: &str| {
        let (x, y, width) = (lefts[column], (row + 1) * ROW, lefts[column + 1] - lefts[column]);
        format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{ROW}\" {style}/>\n")
    };

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"monospace\" font-size=\"18\" text-anchor=\"middle\">\n\
         <title>Edit costs, with a cheapest path marked</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    let (label, bold) = (" fill=\"#0072b2\" font-weight=\"bold\"", " font-weight=\"bold\"");
    svg.extend(table.top.iter().enumerate().map(|(at, symbol)| text(middle(at + 1), 0, symbol, label)));
    svg.extend(table.side.iter().enumerate().map(|(at, symbol)| text(side / 2, at + 2, symbol, label)));
    let cells =
        || (0..table.costs.len()).flat_map(|row| (0..=table.top.len()).map(move |column| (row, column)));
    svg.extend(cells().map(|(row, column)| cell(row, column, "fill=\"none\" stroke=\"#ccc\"")));
    svg.extend(
        table
            .path
            .iter()
            .map(|&(row, column)| cell(row, column, "fill=\"#ffe9b3\" stroke=\"black\" stroke-width=\"2\"")),
    );
    svg.extend(cells().map(|(row, column)| {
        let style = if table.path.contains(&(row, column)) { bold } else { "" };
        text(middle(column), row + 1, &table.costs[row][column], style)
    }));
    svg + "</svg>\n"
}
