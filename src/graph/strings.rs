/// Many short texts in one allocation. Texts beyond the end read as empty, so an unused list costs nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<u32>,
}

impl Strings {
    /// Sets the text at `index`, which must lie beyond all that are set.
    pub(crate) fn put(&mut self, index: usize, text: &str) {
        if !text.is_empty() {
            self.ends.resize(index, self.text.len() as u32);
            self.text.push_str(text);
            self.ends.push(self.text.len() as u32);
        }
    }

    /// All texts, run together.
    pub(crate) fn joined(&self) -> &str {
        &self.text
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else {
            return "";
        };
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }
}
