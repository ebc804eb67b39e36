//! The corner icons of ArchiMate's elements, as strokes in a square of side 12.

type Stroke = Vec<[f32; 2]>;

/// Whole coordinates, two hexadecimal digits to a point.
fn path(points: &str) -> Stroke {
    let digits: Vec<f32> = points
        .chars()
        .filter_map(|digit| digit.to_digit(16))
        .map(|digit| digit as f32)
        .collect();
    digits
        .chunks_exact(2)
        .map(|point| [point[0], point[1]])
        .collect()
}

fn circle(x: f32, y: f32, radius: f32) -> Stroke {
    (0..=14)
        .map(|step| step as f32 * std::f32::consts::TAU / 14.0)
        .map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()])
        .collect()
}

/// Empty for a type that is known by its caption alone.
#[expect(
    clippy::too_many_lines,
    reason = "a table with one entry for each type"
)]
pub(super) fn icon(element: &str) -> Vec<Stroke> {
    let paths = |strokes: &[&str]| {
        strokes
            .iter()
            .map(|stroke| path(stroke))
            .collect::<Vec<_>>()
    };
    let with = |circles: &[[f32; 3]], strokes: &[&str]| {
        circles
            .iter()
            .map(|&[x, y, radius]| circle(x, y, radius))
            .chain(paths(strokes))
            .collect()
    };
    let kind = ["Business", "Application", "Technology", "Implementation"]
        .iter()
        .find_map(|layer| element.strip_prefix(layer))
        .unwrap_or(element);
    match kind {
        "Actor" => with(&[[6.0, 2.0, 2.0]], &["64 68 3c", "68 9c", "26 a6"]),
        "Role" | "Stakeholder" => with(&[[9.0, 6.0, 3.0]], &["93 23 05 07 29 99"]),
        "Collaboration" => with(&[[4.0, 6.0, 4.0], [8.0, 6.0, 4.0]], &[]),
        "Interface" => with(&[[8.5, 6.0, 3.5]], &["06 56"]),
        "Process" => paths(&["04 74 71 c6 7b 78 08 04"]),
        "Function" => paths(&["1b 14 60 b4 bb 67 1b"]),
        "Interaction" => paths(&["51 22 05 07 2a 5b 51", "71 a2 c5 c7 aa 7b 71"]),
        "Event" => paths(&["02 92 b3 c6 b9 9a 0a 36 02"]),
        "Service" => paths(&["33 93 b4 c6 b8 99 39 18 06 14 33"]),
        "Object" | "DataObject" => paths(&["02 c2 ca 0a 02", "05 c5"]),
        "Contract" => paths(&["02 c2 ca 0a 02", "04 c4", "08 c8"]),
        "Representation" | "Deliverable" => paths(&["0a 02 c2 c9 98 6a 3b 0a"]),
        "Product" => paths(&["02 c2 ca 0a 02", "05 65 62"]),
        "Component" => paths(&[
            "33 31 c1 cb 3b 39",
            "35 37",
            "03 53 55 05 03",
            "07 57 59 09 07",
        ]),
        "Node" => paths(&["04 94 9b 0b 04 31 c1 c8 9b", "94 c1"]),
        "Device" => paths(&["11 b1 b8 18 11", "38 0b cb 98"]),
        "SystemSoftware" => with(&[[5.0, 7.0, 4.5]], &["42 70 a1 c4 b7 99"]),
        "Artifact" => paths(&["20 70 b4 bc 2c 20", "70 74 b4"]),
        "Path" => paths(&["33 06 39", "93 c6 99", "36 56", "76 96"]),
        "CommunicationNetwork" => with(
            &[
                [4.0, 3.0, 1.2],
                [10.0, 3.0, 1.2],
                [2.0, 9.0, 1.2],
                [8.0, 9.0, 1.2],
            ],
            &["43 a3 89 29 43"],
        ),
        "Capability" => paths(&["0c 08 48 44 84 80 c0 cc 0c", "4c 48 c8", "8c 84 c4"]),
        "Resource" => paths(&["03 a3 a9 09 03", "a5 c5 c7 a7", "25 27", "45 47", "65 67"]),
        "ValueStream" => paths(&["02 82 c6 8a 0a 46 02"]),
        "Goal" | "Outcome" => with(&[[6.0, 6.0, 5.5], [6.0, 6.0, 3.2], [6.0, 6.0, 1.0]], &[]),
        "Driver" => with(&[[6.0, 6.0, 4.5]], &["06 c6", "60 6c", "22 aa", "2a a2"]),
        "Assessment" => with(&[[7.5, 4.5, 4.0]], &["57 1b"]),
        "Principle" => paths(&["11 b1 bb 1b 11", "63 67", "68 69"]),
        "Requirement" => paths(&["33 c3 99 09 33"]),
        "Constraint" => paths(&["33 c3 99 09 33", "53 29"]),
        "Location" => paths(&["6c 25 22 50 70 a2 a5 6c"]),
        "Plateau" => paths(&["43 c3", "26 a6", "09 89"]),
        _ => Vec::new(),
    }
}
