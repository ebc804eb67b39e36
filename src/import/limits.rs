//! Bounds far above real use, past which input is refused before it can exhaust the machine.

/// One file, after unpacking.
pub(super) const FILE_BYTES: u64 = 512 << 20;
/// All files of one zip archive, after unpacking.
pub(super) const ARCHIVE_BYTES: u64 = 4 << 30;
/// Archives inside archives.
pub(super) const ARCHIVE_DEPTH: usize = 3;
/// The files under one folder, or in one archive.
pub(super) const FILES: usize = 500_000;
/// XML elements, or records of a Visual Paradigm project, inside one another. JSON stops at its parser's 128.
pub(super) const NESTING: usize = 200;
/// What a file's XML entities may expand to.
pub(super) const ENTITY_BYTES: usize = 16 << 20;
/// How many times its file's size a database table may yield. Pages that refer to each other would yield without end.
pub(super) const DATABASE_GROWTH: usize = 4;
/// The nodes of one model.
pub(super) const NODES: usize = 5_000_000;
/// The nodes of a template. The matcher recurses once for each.
pub(super) const TEMPLATE_NODES: usize = 1_000;
