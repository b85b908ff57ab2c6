//! The ratios as an SVG bar chart, on a logarithmic scale.

use crate::Row;

const LABELS: f64 = 250.0;
const DOUBLING: f64 = 66.0;
const TOP: usize = 50;
const LINE: usize = 14;
const COLOURS: [&str; 2] = ["#9ec5e8", "#1f5f99"];

fn x(ratio: f64) -> f64 {
    LABELS + DOUBLING * (ratio.clamp(0.5, 128.0).log2() + 1.0)
}

pub fn draw(rows: &[Row]) -> String {
    let bottom = TOP + LINE * rows.len();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='{}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n",
        bottom + 10
    );
    for (left, colour, legend) in [
        (x(1.0), COLOURS[0], "throughput over regex"),
        (
            x(8.0),
            COLOURS[1],
            "over the faster of regex and PCRE2's JIT",
        ),
    ] {
        svg += &format!(
            "<rect x='{left}' y='10' width='10' height='10' fill='{colour}'/><text x='{}' y='19'>{legend}</text>\n",
            left + 14.0
        );
    }
    for ratio in (-1..8).map(|power| 2f64.powi(power)) {
        let (at, colour) = (x(ratio), if ratio == 1.0 { "black" } else { "#ddd" });
        svg += &format!(
            "<path d='M{at} {TOP}V{bottom}' stroke='{colour}'/><text x='{at}' y='{}' text-anchor='middle'>{ratio}x</text>\n",
            TOP - 6
        );
    }
    for (top, row) in (TOP..).step_by(LINE).zip(rows) {
        let name = row.name.replace('&', "&amp;").replace('<', "&lt;");
        svg += &format!(
            "<text x='{}' y='{}' text-anchor='end'>{name}</text>",
            LABELS - 6.0,
            top + 11
        );
        for (ratio, colour) in [row.over_regex, row.over_faster].into_iter().zip(COLOURS) {
            svg += &format!(
                "<path d='M{} {}H{:.1}' stroke='{colour}' stroke-width='10'/>",
                x(1.0),
                top + 7,
                x(ratio)
            );
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}
