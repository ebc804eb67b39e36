//! Weighting functions, and making one from the models' own properties.

use crate::error::{Error, Result};
use crate::graph::{EdgeId, Label, Model};

/// In billionths, so that 0.2 + 0.3 does not exceed 0.5.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Weight(pub u32);

impl Weight {
    pub(super) const ONE: f64 = 1e9;

    pub(crate) fn new(value: f64) -> Option<Self> {
        (0.0..=1.0)
            .contains(&value)
            .then(|| Self((value * Self::ONE).round() as u32))
    }

    pub(crate) fn value(self) -> f64 {
        f64::from(self.0) / Self::ONE
    }
}

/// The weights above zero, by edge. Edges are numbered through all models.
pub(super) type Function = Box<[(EdgeId, Weight)]>;

/// One or more functions, each giving every edge of the models a weight from 0 to 1.
///
/// ```
/// use leitmotif::{LoadOptions, Weights, parse_models};
///
/// let models = parse_models("models.txt", b"v 0 A\nv 1 B\ne 0 1 p\ne 1 0 q", &LoadOptions::default())?;
/// let mut weights = Weights::new(&models);
/// weights.push(&[0.9, 0.1])?;
/// assert!(weights.push(&[0.9]).is_err(), "there are two edges");
/// assert_eq!(weights.function_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    pub(super) edge_count: usize,
    pub(super) functions: Vec<Function>,
}

impl Weights {
    /// No function yet, for the edges of these models.
    pub fn new(models: &[Model]) -> Self {
        Self {
            edge_count: models.iter().map(|model| model.graph().edges().len()).sum(),
            functions: Vec::new(),
        }
    }

    /// Adds a function: a weight for each edge, model after model.
    ///
    /// # Errors
    /// If there are too few or too many weights, or one is out of range.
    pub fn push(&mut self, values: &[f64]) -> Result<()> {
        if values.len() != self.edge_count {
            return Err(Error::input(format!(
                "there are {} weights for {} edges",
                values.len(),
                self.edge_count
            ))
            .remedy("Give one for each edge, in the order of the models"));
        }
        let weighed = values
            .iter()
            .enumerate()
            .filter(|(_, value)| **value != 0.0)
            .map(|(position, &value)| {
                let out_of_range = || {
                    Error::input(format!(
                        "weight {} is {value}, which is not from 0 to 1",
                        position + 1
                    ))
                    .remedy("Scale the weights")
                };
                Ok((
                    EdgeId::new(position),
                    Weight::new(value).ok_or_else(out_of_range)?,
                ))
            });
        self.functions.push(weighed.collect::<Result<_>>()?);
        Ok(())
    }

    /// One function from a property of the edges; an edge without it weighs 0. With `scale`, each weight is the
    /// value's size as a share of the largest.
    ///
    /// ```
    /// use leitmotif::{LoadOptions, Weights, parse_models};
    ///
    /// let graphml = br#"<graphml>
    ///   <key id="cost" for="edge" attr.name="cost"/>
    ///   <graph>
    ///     <node id="a"/><node id="b"/>
    ///     <edge source="a" target="b"><data key="cost">20</data></edge>
    ///     <edge source="b" target="a"><data key="cost">80</data></edge>
    ///   </graph>
    /// </graphml>"#;
    /// let models = parse_models("costs.graphml", graphml, &LoadOptions::default())?;
    /// let mut expected = Weights::new(&models);
    /// expected.push(&[0.25, 1.0])?;
    /// assert_eq!(Weights::from_property(&models, "cost", true)?, expected);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If no edge has the property, or a value is no number or is out of range.
    pub fn from_property(models: &[Model], name: &str, scale: bool) -> Result<Self> {
        let (mut values, mut is_known) = (Vec::new(), false);
        let authors_name = crate::graph::keys::authors(name);
        for model in models {
            for (id, edge) in model.graph().numbered_edges() {
                let text = model
                    .details()
                    .edge_property(id, name)
                    .or_else(|| model.details().edge_property(id, &authors_name))
                    .map(str::trim)
                    .filter(|text| !text.is_empty());
                is_known |= text.is_some();
                let value = text
                    .map_or(Some(0.0), number)
                    .filter(|&value| scale || Weight::new(value).is_some());
                values.push(value.ok_or_else(|| {
                    let (from, to) = (model.node_name(edge.source), model.node_name(edge.target));
                    let text = text.unwrap_or_default();
                    let error = Error::input(format!("the edge from {from} to {to} has the {name} “{text}”"))
                        .remedy("A weight is a number from 0 to 1; other numbers can be scaled (--scale-weights)");
                    match model.path() {
                        Some(path) => error.in_file(path),
                        None => error,
                    }
                })?);
            }
        }
        if !is_known {
            return Err(Error::input(format!("no edge has a property “{name}”"))
                .remedy("Check its spelling"));
        }
        let largest = values
            .iter()
            .fold(0.0, |largest: f64, value| largest.max(value.abs()));
        if scale && largest > 0.0 {
            values
                .iter_mut()
                .for_each(|value| *value = value.abs() / largest);
        }
        Self::single(models, &values)
    }

    pub(crate) fn from_labels(models: &[Model], weight: impl Fn(Label) -> f64) -> Result<Self> {
        Self::single(
            models,
            &models
                .iter()
                .flat_map(|model| model.graph().edge_labels())
                .map(weight)
                .collect::<Vec<_>>(),
        )
    }

    fn single(models: &[Model], values: &[f64]) -> Result<Self> {
        let mut weights = Self::new(models);
        weights.push(values).map(|()| weights)
    }

    /// The names of the edge properties that hold numbers.
    pub(crate) fn properties(models: &[Model]) -> std::collections::BTreeSet<Label> {
        let all = models
            .iter()
            .flat_map(|model| &model.details().edge_properties);
        all.filter(|property| number(property.value.trim()).is_some())
            .map(|property| property.key)
            .filter(|key| {
                !crate::graph::keys::OF_ENDS
                    .as_flattened()
                    .contains(&key.name())
            })
            .collect()
    }

    /// How many functions there are.
    pub fn function_count(&self) -> usize {
        self.functions.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// `edge` is numbered through all models.
    pub(crate) fn of(&self, function: usize, edge: EdgeId) -> Weight {
        let own = self.functions.get(function).map_or(&[][..], |own| own);
        own.binary_search_by_key(&edge, |entry| entry.0)
            .map_or_else(|_| Weight::default(), |place| own[place].1)
    }
}

/// Also with a decimal comma, and ArchiMate's strengths of influence such as `++`.
fn number(text: &str) -> Option<f64> {
    let signs = |sign: char| !text.is_empty() && text.chars().all(|other| other == sign);
    match (signs('+'), signs('-')) {
        (true, _) => Some(text.len() as f64),
        (_, true) => Some(-(text.len() as f64)),
        _ => text
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite()),
    }
}
