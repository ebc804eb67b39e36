//! Formats to look at: SVG, PNG, PDF, the HTML report and Graphviz.

pub(super) mod dot;
pub(super) mod figure;
pub(super) mod png_pdf;
pub(super) mod svg;
